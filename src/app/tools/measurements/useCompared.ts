import type { Evaluated, Predicted } from '../../../analysis/evaluation/types.ts';
import type { ModelIdentity } from '../../../analysis/types.ts';
import { fileJobs } from '../../../workers/client.ts';
import type { Compared } from '../../../workers/jobs/compare.ts';
import { keyOf, useJob, type JobState } from '../../services/jobs/useJob.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { caseOf } from './entries.ts';
import { SETTINGS, type StoredMeasurement } from './state.ts';

export interface Prediction<A extends Evaluated> extends Predicted<A> {
  model: ModelIdentity;
  warnings: string[];
}

export interface Comparison<A extends Evaluated> extends Compared<A> {
  prediction: Prediction<A>;
  warnings: string[];
}

/** Scores a prediction of the selected record against an entry, once there are both. Keep them stable. */
export function useCompared<A extends Evaluated>(
  analysis: A,
  stored: StoredMeasurement | undefined,
  prediction: Prediction<A> | undefined,
): JobState<Comparison<A>> {
  const record = useRecord();
  const { normalisation } = useFeatureState(SETTINGS);
  return useJob({
    key: ['compare', stored && keyOf(stored), prediction && keyOf(prediction), normalisation],
    enabled: stored !== undefined && prediction !== undefined,
    async run({ signal }) {
      if (!stored || !prediction) throw new Error('There is nothing to compare yet.');
      const { model } = prediction;
      const testCase = caseOf(record, stored);
      const input = { analysis, testCase, predicted: prediction, model, normalisation };
      const compared = (await fileJobs.run('compare', input, { signal })) as Compared<A>;
      return { ...compared, prediction, warnings: prediction.warnings };
    },
  });
}

/** The second job, once the first that it waits for is done. */
export function after<Result>(first: JobState<unknown>, second: JobState<Result>): JobState<Result> {
  return first.status === 'done' ? second : { ...first, result: undefined, partial: undefined };
}
