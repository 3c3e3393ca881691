import type { ReactNode } from 'react';
import { isBusy } from '../../../components/figure/provenance.ts';
import type { JobState } from '../../../services/jobs/useJob.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { isOpen, LAYOUT } from '../track/layout.ts';
import { useZoomAdvice } from './useZoomAdvice.ts';

/**
 * Three figures show the structure, and the first that is open reports on its job. This is what
 * another says in the meantime, or nothing if it is that first one.
 */
export function useWaiting(id: 'drawing' | 'contacts', job: JobState<unknown>): ReactNode {
  const layout = useFeatureState(LAYOUT);
  const advice = useZoomAdvice(job);
  if (!isOpen('arcs', layout) && (id === 'drawing' || !isOpen('drawing', layout))) return undefined;
  return advice ?? (isBusy(job) ? 'Folding…' : 'There is no structure to show.');
}
