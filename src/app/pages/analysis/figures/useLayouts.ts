import { useMemo } from 'react';
import { correspondingRange } from '../../../../bio/correspondence.ts';
import { domainsOf, DRAWN, partToDraw } from '../../../../bio/domains.ts';
import type { Range } from '../../../../bio/sequence.ts';
import type { LaidOut } from '../../../../viz/molecule/molecules.ts';
import type { Compared, Placed } from '../../../services/editing/useFigureData.ts';
import { layOutPart } from '../../../services/jobs/layOutPart.ts';
import { keyOf, useJob, type JobState } from '../../../services/jobs/useJob.ts';
import { usePrevious } from '../../../services/jobs/usePrevious.ts';
import { useRecord, useSession } from '../../../services/state/session.ts';
import { useSettledRange } from '../../../services/state/useSettledRange.ts';

/** The range in view, widened to whole domains. */
export function useDrawnPart(result?: Placed<'structure'>): Range | undefined {
  const { length } = useRecord().sequence;
  const range = useSettledRange();
  const focus = useSession(({ view }) => (length > DRAWN.most ? view.selection?.start : undefined));
  const domains = useMemo(() => result && domainsOf(result.placed.pairs), [result]);
  const folded = result?.region ?? { start: 0, end: length };
  return domains && partToDraw(domains, folded, range ?? folded, focus);
}

/** Lays a part out in a worker. The last layouts stay as `partial` until the next are ready. */
export function useLayouts(
  result?: Placed<'structure'>,
  comparison?: Compared<'structure'>,
  part?: Range,
): JobState<LaidOut[]> {
  const { sequence, locus } = useRecord();
  const job = useJob<LaidOut[]>({
    key: ['layouts', result && keyOf(result), comparison && keyOf(comparison), part],
    enabled: result !== undefined && part !== undefined,
    run({ signal }) {
      if (!result || !part) return Promise.resolve([]);
      const sides: Omit<LaidOut, 'layout'>[] = [
        { label: comparison?.labels[0], sequence, locus, structure: result.placed, part },
      ];
      if (comparison) {
        const { labels, data, alignment } = comparison;
        const whole = part.end - part.start === sequence.length;
        const own = comparison.sequence ?? sequence;
        const matching = whole
          ? { start: 0, end: own.length }
          : correspondingRange(part, alignment);
        const itsPart = partToDraw(domainsOf(data.pairs), { start: 0, end: own.length }, matching);
        if (matching.start < matching.end)
          sides.push({
            label: labels[1],
            sequence: own,
            locus: alignment?.some((at, k) => at !== k) ? undefined : locus,
            structure: data,
            part: itsPart,
            alignment,
          });
      }
      return Promise.all(sides.map((side) => layOutPart(side, { signal })));
    },
  });
  return { ...job, partial: usePrevious(job.result, result !== undefined && part !== undefined) };
}
