import type { ReactNode } from 'react';
import { isBusy } from '../../../components/figure/provenance.ts';
import { useMainAnalysis } from '../../../services/jobs/useAnalysis.ts';
import type { JobState } from '../../../services/jobs/useJob.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { isOpen, LAYOUT } from '../track/layout.ts';
import { useZoomAdvice } from './useZoomAdvice.ts';

/** What a figure says of a record that is too long, when the arc diagram has given the advice. */
export function useWaitingForZoom(job: JobState<unknown>): string | undefined {
  const arcsOpen = isOpen('arcs', useFeatureState(LAYOUT));
  const advices = [useZoomAdvice(useMainAnalysis('structure')), useZoomAdvice(job)];
  return arcsOpen && advices.every(Boolean) ? 'Shown once you zoom in.' : undefined;
}

/**
 * Three figures show the structure, and the first that is open reports on its job. This is what
 * another says in the meantime, or nothing if it is that first one.
 */
export function useWaiting(id: 'drawing' | 'contacts', job: JobState<unknown>): ReactNode {
  const layout = useFeatureState(LAYOUT);
  const advice = useZoomAdvice(job);
  const forZoom = useWaitingForZoom(job);
  if (!isOpen('arcs', layout) && (id === 'drawing' || !isOpen('drawing', layout))) return undefined;
  return forZoom ?? advice ?? (isBusy(job) ? 'Folding…' : 'There is no structure to show.');
}
