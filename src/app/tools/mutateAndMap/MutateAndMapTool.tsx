import type { ReactNode } from 'react';
import { Notice } from '../../components/controls/Notice.tsx';
import { EDITS } from '../../services/editing/state.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { MapCard } from './MapCard.tsx';

export function MutateAndMapTool(): ReactNode {
  const edited = useFeatureState(EDITS).length > 0;
  return (
    <>
      {edited && <Notice>The map is of the original record, without your edits.</Notice>}
      <MapCard />
    </>
  );
}
