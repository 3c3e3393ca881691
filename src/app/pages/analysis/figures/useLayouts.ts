import { useEffect, useState } from 'react';
import { correspondingRange } from '../../../../bio/correspondence.ts';
import type { Range } from '../../../../bio/sequence.ts';
import type { LaidOut } from '../../../../viz/molecule/molecules.ts';
import { fileJobs } from '../../../../workers/client.ts';
import type { Watch } from '../../../../workers/types.ts';
import type { Compared, Placed } from '../../../services/editing/useFigureData.ts';
import { keyOf, useJob, type JobState } from '../../../services/jobs/useJob.ts';
import { usePrevious } from '../../../services/jobs/usePrevious.ts';
import { useRecord, useSession } from '../../../services/state/session.ts';

/** More bases than this make a drawing that nobody can read. */
export const MAX_DRAWN = 5000;
const SETTLE_MS = 200;

/** The zoomed range once it has stopped moving, if the drawing follows it at all. */
function useSettledRange(follows: boolean): Range | null {
  const range = useSession(({ view }) => (follows ? view.range : null));
  const [settled, setSettled] = useState(range);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(range), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [range]);
  return settled;
}

/** All that was folded, or as much of it as is in view if that is too much. */
export function useDrawnPart(region: Range | null): Range | undefined {
  const { length } = useRecord().sequence;
  const folded = region ?? { start: 0, end: length };
  const tooLong = folded.end - folded.start > MAX_DRAWN;
  const range = useSettledRange(tooLong);
  if (!tooLong) return folded;
  if (!range) return undefined;
  const start = Math.max(Math.floor(range.start), folded.start);
  const end = Math.min(Math.ceil(range.end), folded.end);
  return start < end && end - start <= MAX_DRAWN ? { start, end } : undefined;
}

async function laidOut(side: Omit<LaidOut, 'layout'>, watch: Watch): Promise<LaidOut> {
  const { start, end } = side.part;
  const pairs = side.structure.pairs
    .filter(({ i, j }) => i >= start && j < end)
    .map(({ i, j, p }) => ({ i: i - start, j: j - start, p }));
  const request = { pairs, length: end - start, offset: start, aspect: 1 };
  return { ...side, layout: await fileJobs.run('layOut', request, watch) };
}

/** Lays a part out in a worker. The last layouts stay as `partial` until the next are ready. */
export function useLayouts(
  result?: Placed<'structure'>,
  comparison?: Compared<'structure'>,
  part?: Range,
): JobState<LaidOut[]> {
  const { sequence } = useRecord();
  const job = useJob<LaidOut[]>({
    key: ['layouts', result && keyOf(result), comparison && keyOf(comparison), part],
    enabled: result !== undefined && part !== undefined,
    run({ signal }) {
      if (!result || !part) return Promise.resolve([]);
      const sides: Omit<LaidOut, 'layout'>[] = [
        { label: comparison?.labels[0], sequence, structure: result.placed, part },
      ];
      if (comparison) {
        const { labels, data, alignment } = comparison;
        const whole = part.end - part.start === sequence.length;
        const own = comparison.sequence ?? sequence;
        const itsPart =
          whole && own.length <= MAX_DRAWN
            ? { start: 0, end: own.length }
            : correspondingRange(part, alignment);
        if (itsPart.start < itsPart.end)
          sides.push({
            label: labels[1],
            sequence: own,
            structure: data,
            part: itsPart,
            alignment,
          });
      }
      return Promise.all(sides.map((side) => laidOut(side, { signal })));
    },
  });
  return { ...job, partial: usePrevious(job.result, result !== undefined && part !== undefined) };
}
