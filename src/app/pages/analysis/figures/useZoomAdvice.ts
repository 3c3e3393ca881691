import { EXCERPT } from '../../../../bio/excerpt.ts';
import { formatCount } from '../../../../bio/format.ts';
import { failureOf } from '../../../../workers/client.ts';
import type { JobState } from '../../../services/jobs/useJob.ts';
import { useChosenModel, useRecord } from '../../../services/state/session.ts';

/** For a record that is too long for a job, if the range in view could be analysed in its place. */
export function useZoomAdvice(job: JobState<unknown>): string | undefined {
  const { length } = useRecord().sequence;
  const spliceLimit = useChosenModel('splice').info?.maxLength ?? Infinity;
  const failure = job.error && failureOf(job.error);
  return failure?.kind === 'too-long' && failure.limit >= EXCERPT.most && length <= spliceLimit
    ? `Zoom in to ${formatCount(EXCERPT.inView)} nt or fewer to see the pairs and reactivity there.`
    : undefined;
}
