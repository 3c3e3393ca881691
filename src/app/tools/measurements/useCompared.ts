import type { MainAnalysis, MainResult } from '../../../analysis/request.ts';
import { fileJobs } from '../../../workers/client.ts';
import type { Compared } from '../../../workers/jobs/compare.ts';
import { keyOf, useJob, type JobState } from '../../services/jobs/useJob.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { caseOf } from './entries.ts';
import { SETTINGS, type StoredMeasurement } from './state.ts';

export interface Comparison<A extends MainAnalysis> extends Compared<A> {
  prediction: MainResult<A>;
  warnings: string[];
}

/** Scores a prediction of the selected record against an entry, once there are both. Keep them stable. */
export function useCompared<A extends MainAnalysis>(
  analysis: A,
  stored: StoredMeasurement | undefined,
  prediction: MainResult<A> | undefined,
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
export function after<Result>(
  first: JobState<unknown>,
  second: JobState<Result>,
): JobState<Result> {
  return first.status === 'done' ? second : { ...first, result: undefined, partial: undefined };
}
