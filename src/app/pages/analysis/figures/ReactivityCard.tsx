import type { ReactNode } from 'react';
import { ReactivityProfile } from '../../../../viz/reactivity/ReactivityProfile.tsx';
import { Checkbox } from '../../../components/controls/Field.tsx';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { setView, useSession } from '../../../services/state/session.ts';
import { MainAxis } from './MainAxis.tsx';
import { MainCard } from './MainCard.tsx';
import { useWaitingForZoom } from './useWaiting.tsx';

export function ReactivityCard(): ReactNode {
  const shown = useFigureData('reactivity');
  const showAllDms = useSession(({ view }) => view.dmsAllBases);
  return (
    <MainCard
      id="reactivity"
      shown={shown}
      title="Reactivity profile"
      waiting={useWaitingForZoom(shown.job)}
      controls={
        <Checkbox
          label="DMS at G and U"
          checked={showAllDms}
          onChange={(dmsAllBases) => setView({ dmsAllBases })}
        />
      }
    >
      {({ placed }, ref) => (
        <MainAxis>
          {(axis) => (
            <ReactivityProfile
              ref={ref}
              {...axis}
              reactivity={placed}
              showAllDms={showAllDms}
              comparison={shown.comparison}
            />
          )}
        </MainAxis>
      )}
    </MainCard>
  );
}
