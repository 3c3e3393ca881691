import { useMemo } from 'react';
import { expectedF1 } from '../../../../bio/expectedF1.ts';
import { THRESHOLD } from '../../../services/editing/state.ts';
import type { FigureData } from '../../../services/editing/useFigureData.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';

/** How a structure was called, and how good its model expects it to be. */
export function useStructureDetail({
  job,
  comparison,
  guided,
}: FigureData<'structure'>): string | undefined {
  const threshold = useFeatureState(THRESHOLD);
  const [first, second] = [(job.result ?? job.partial)?.value, comparison?.result.value];
  const scores = useMemo(
    () =>
      [first, second].flatMap((structure) => (structure ? expectedF1(structure).toFixed(2) : [])),
    [first, second],
  );
  if (!first) return undefined;
  return [
    guided ? 'with forced bases' : !job.result && 'a preview',
    threshold !== null && `pairs over ${threshold}`,
    `expected F1 ${scores.join(' against ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
}
