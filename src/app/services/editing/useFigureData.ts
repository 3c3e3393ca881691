import { useMemo } from 'react';
import { callAt } from '../../../analysis/pairCalling.ts';
import {
  engineFor,
  type MainAnalysis,
  type MainResult,
  type RunSpec,
} from '../../../analysis/request.ts';
import type { Values } from '../../../analysis/types.ts';
import {
  constraintsWithin,
  correspondingForced,
  isConstrained,
  type ForcedBases,
} from '../../../bio/constraints.ts';
import { correspondingRange } from '../../../bio/correspondence.ts';
import type { Structure } from '../../../bio/pairs.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { partOf, placeReactivity, placeStructure } from '../../../bio/region.ts';
import type { Range } from '../../../bio/sequence.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import type { Comparison } from '../../../viz/types.ts';
import { useMainAnalysis, useMainRun, useRunSpec, type MainRun } from '../jobs/useAnalysis.ts';
import type { JobState } from '../jobs/useJob.ts';
import { usePrevious } from '../jobs/usePrevious.ts';
import { useFeatureState } from '../state/featureState.ts';
import { useRecord } from '../state/session.ts';
import { FORCED, THRESHOLD } from './state.ts';
import { useComparisonTarget, type ComparisonTarget } from './useComparisonTarget.ts';
import { useExcerpt } from './useExcerpt.ts';

/** A result, with its value also in the positions of its whole record. */
export type Placed<A extends MainAnalysis> = MainResult<A> & { placed: Values[A] };

export interface Compared<A extends MainAnalysis> extends Comparison<Values[A]> {
  /** What the second result is of: the region alone, if there is one. */
  subject: SequenceRecord;
  result: MainResult<A>;
}

/** What the figures of one analysis show. */
export interface FigureData<A extends MainAnalysis> {
  job: JobState<Placed<A>>;
  /** While this runs, `comparison` may be the one before. */
  secondJob?: JobState<unknown>;
  comparison?: Compared<A>;
  /** The first result was given forced bases. */
  guided: boolean;
  /** The part that was analysed in place of a record that is too long. */
  excerpt?: Range;
}

const PLACE: { [A in MainAnalysis]: (result: MainResult<A>, length: number) => Values[A] } = {
  reactivity: ({ value, region }, length) => placeReactivity(value, region, length),
  structure: ({ value, region }) => placeStructure(value, region),
  splice: ({ value }) => value,
};

function place<A extends MainAnalysis>(
  result: MainResult<A>,
  { sequence }: SequenceRecord,
  threshold: number | null,
): Placed<A> {
  const value =
    threshold === null
      ? result.value
      : (callAt(result.value as Structure, result.model.id, threshold) as Values[A]);
  const called = { ...result, value };
  return { ...called, placed: PLACE[result.analysis](called, sequence.length) };
}

const nameOf = (id: string): string => findModel(id)?.name ?? id;

function labelsOf(
  second: ComparisonTarget,
  { id }: SequenceRecord,
  models: string[],
): [string, string] {
  if (second.kind === 'model') return [nameOf(models[0]), nameOf(models[1])];
  return [second.kind === 'mutant' ? 'Original' : id, second.name];
}

/** The run of a record with the forced bases that lie in its region, if any do. */
function guidedRun<A extends MainAnalysis>(
  record: SequenceRecord,
  spec: RunSpec<A>,
  forced: ForcedBases,
): MainRun<A> {
  const inRegion = constraintsWithin(forced, spec.region ?? { start: 0, end: Infinity });
  return { record, spec, constraints: isConstrained(inRegion) ? forced : undefined };
}

/** A figure's own run, and the one that it is compared with. */
function useRuns<A extends MainAnalysis>(
  analysis: A,
  target?: ComparisonTarget,
  excerpt?: Range,
): { first: MainRun<A>; other?: MainRun<A> } {
  const record = useRecord();
  const chosen = useRunSpec(analysis);
  const allForced = useFeatureState(FORCED);
  const forced = analysis === 'structure' ? allForced : FORCED.initial;

  return useMemo(() => {
    const plain = excerpt ? { ...chosen, region: excerpt } : chosen;
    const { constraints } = guidedRun(record, plain, forced);
    const spec = constraints ? { ...plain, chosen: engineFor(plain.chosen) } : plain;
    const first = { record, spec, constraints };
    if (!target) return { first };
    if (target.kind === 'model') {
      if (target.analysis !== analysis) return { first };
      const guidable = findModel(target.model)?.foldingEngine;
      return {
        first,
        other: {
          record,
          spec: { ...spec, chosen: target.model },
          constraints: guidable && constraints,
        },
      };
    }
    const region = spec.region && correspondingRange(spec.region, target.alignment);
    return {
      first,
      other: guidedRun(
        target.record,
        { ...spec, region },
        correspondingForced(forced, target.alignment),
      ),
    };
  }, [analysis, record, chosen, excerpt, forced, target]);
}

/**
 * A main analysis as the user has guided it, with whatever it is being compared with. With
 * `atAnyZoom`, a record that is too long has an excerpt analysed however much of it is in view.
 */
export function useFigureData<A extends MainAnalysis>(
  analysis: A,
  { atAnyZoom = false } = {},
): FigureData<A> {
  const { second } = useComparisonTarget();
  const main = useMainAnalysis(analysis);
  const excerpt = useExcerpt(main.error, atAnyZoom);
  const { first, other } = useRuns(analysis, second, excerpt);
  const { record } = first;
  const guided = first.constraints !== undefined;
  const chosenThreshold = useFeatureState(THRESHOLD);
  const threshold = analysis === 'structure' ? chosenThreshold : null;

  const job = useMainRun(first);
  const otherJob = useMainRun(other ?? first, other !== undefined);
  const secondJob = other && otherJob;

  const latest = job.result ?? job.partial;
  const placed = useMemo(
    () => latest && place(latest, record, threshold),
    [latest, record, threshold],
  );
  const busy = ({ status }: JobState<unknown>): boolean =>
    status === 'queued' || status === 'running';
  const previous = usePrevious(placed, main.result);

  const [firstModel, secondResult] = [job.result?.model.id, secondJob?.result];
  const compared = useMemo((): Compared<A> | undefined => {
    if (!second || !other || !firstModel || !secondResult) return undefined;
    const result = place(secondResult, other.record, threshold);
    return {
      data: result.placed,
      labels: labelsOf(second, record, [firstModel, result.model.id]),
      ...(second.kind !== 'model' && {
        sequence: other.record.sequence,
        alignment: second.alignment,
      }),
      subject: partOf(other.record, other.spec.region),
      result,
    };
  }, [second, other, firstModel, secondResult, record, threshold]);
  const previousComparison = usePrevious(compared, other && (excerpt ?? main.result));

  return {
    job: {
      ...job,
      result: job.result && placed,
      partial: busy(job) ? (guided || excerpt ? previous : placed) : undefined,
    },
    secondJob,
    comparison: secondJob && (busy(secondJob) || busy(job)) ? previousComparison : compared,
    guided,
    excerpt,
  };
}
