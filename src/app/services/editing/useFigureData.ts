import { useMemo } from 'react';
import type { Values } from '../../../analysis/types.ts';
import { correspondingRange } from '../../../bio/correspondence.ts';
import { callNestedPairs, callPairs, type Structure } from '../../../bio/pairs.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import type { Comparison } from '../../../viz/types.ts';
import { useMainAnalysis, type MainAnalysis, type MainResult } from '../jobs/useAnalysis.ts';
import type { JobState } from '../jobs/useJob.ts';
import { partOf, placeReactivity, placeStructure } from '../../../bio/region.ts';
import { useFeatureState } from '../state/featureState.ts';
import { useChosenModel, useRecord, useSession } from '../state/session.ts';
import { FORCED, THRESHOLD } from './state.ts';
import { usePrevious } from '../jobs/usePrevious.ts';
import { useComparisonTarget, type ComparisonTarget } from './useComparisonTarget.ts';
import { constraintsFor, engineFor, useSide, type Side } from '../../pages/analysis/editing/useSide.ts';

/** A result, with its value also in the positions of its whole record. */
export interface Placed<A extends MainAnalysis> extends MainResult<A> {
  placed: Values[A];
}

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
  let { value } = result;
  if (threshold !== null) {
    const { probabilities } = value as Structure;
    const call = findModel(result.model.id)?.foldingEngine ? callNestedPairs : callPairs;
    value = { probabilities, pairs: call(probabilities, threshold) } as Values[A];
  }
  const called = { ...result, value };
  return { ...called, placed: PLACE[result.analysis](called, sequence.length) };
}

const nameOf = (id: string): string => findModel(id)?.name ?? id;

function labelsOf(second: ComparisonTarget, { id }: SequenceRecord, models: string[]): [string, string] {
  if (second.kind === 'model') return [nameOf(models[0]), nameOf(models[1])];
  return [second.kind === 'mutant' ? 'Original' : id, second.name];
}

/** Both sides of a figure. `first` runs only if forced bases set it apart from the main analysis. */
function useSides(analysis: MainAnalysis, second?: ComparisonTarget): { first: Side; other?: Side } {
  const record = useRecord();
  const chosen = useChosenModel(analysis).id;
  const region = useSession(({ settings }) => (analysis === 'splice' ? null : settings.region));
  const allForced = useFeatureState(FORCED);
  const forced = analysis === 'structure' ? allForced : FORCED.initial;
  return useMemo(() => {
    const constraints = constraintsFor(forced, region);
    const first = { record, region, constraints, model: constraints ? engineFor(chosen) : chosen };
    if (!second) return { first };
    if (second.kind === 'model') {
      if (second.analysis !== analysis) return { first };
      const guidable = findModel(second.model)?.foldingEngine;
      return {
        first,
        other: { ...first, model: second.model, constraints: guidable && constraints },
      };
    }
    const itsRegion = region && correspondingRange(region, second.alignment);
    const other = {
      record: second.record,
      region: itsRegion,
      model: first.model,
      constraints: constraintsFor(forced, itsRegion, second.alignment),
    };
    return { first, other };
  }, [analysis, record, chosen, region, forced, second]);
}

/** A main analysis as the user has guided it, with whatever it is being compared with. */
export function useFigureData<A extends MainAnalysis>(analysis: A): FigureData<A> {
  const { second } = useComparisonTarget();
  const { first, other } = useSides(analysis, second);
  const { record } = first;
  const guided = first.constraints !== undefined;
  const chosenThreshold = useFeatureState(THRESHOLD);
  const threshold = analysis === 'structure' ? chosenThreshold : null;

  const main = useMainAnalysis(analysis);
  const job = useSide(analysis, guided ? first : undefined) ?? main;
  const secondJob = useSide(analysis, other);

  const latest = job.result ?? job.partial;
  const placed = useMemo(
    () => latest && place(latest, record, threshold),
    [latest, record, threshold],
  );
  const busy = ({ status }: JobState<unknown>): boolean => status === 'queued' || status === 'running';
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
      subject: partOf(other.record, other.region),
      result,
    };
  }, [second, other, firstModel, secondResult, record, threshold]);
  const previousComparison = usePrevious(compared, other && main.result);

  return {
    job: {
      ...job,
      result: job.result && placed,
      partial: busy(job) ? (guided ? previous : placed) : undefined,
    },
    secondJob,
    comparison: secondJob && (busy(secondJob) || busy(job)) ? previousComparison : compared,
    guided,
  };
}
