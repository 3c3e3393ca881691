import type { ReactNode } from 'react';
import { EXCERPT } from '../../../../bio/excerpt.ts';
import { formatCount } from '../../../../bio/format.ts';
import { failureOf } from '../../../../workers/client.ts';
import { isBusy } from '../../../components/figure/provenance.ts';
import type { JobState } from '../../../services/jobs/useJob.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { useChosenModel, useRecord } from '../../../services/state/session.ts';
import { isOpen, LAYOUT } from '../track/layout.ts';

/**
 * Three figures show the structure, and the first that is open reports on its job. This is what
 * another says in the meantime, or nothing if it is that first one.
 */
export function useWaiting(id: 'drawing' | 'contacts', job: JobState<unknown>): ReactNode {
  const layout = useFeatureState(LAYOUT);
  const { length } = useRecord().sequence;
  const spliceLimit = useChosenModel('splice').info?.maxLength ?? Infinity;
  if (!isOpen('arcs', layout) && (id === 'drawing' || !isOpen('drawing', layout))) return undefined;
  const failure = job.error && failureOf(job.error);
  if (failure?.kind === 'too-long' && failure.limit >= EXCERPT.most && length <= spliceLimit)
    return `Zoom in to ${formatCount(EXCERPT.inView)} nt or fewer to see the pairs and reactivity there.`;
  return isBusy(job) ? 'Folding…' : 'There is no structure to show.';
}
