import { useMemo, type ReactNode, type Ref } from 'react';
import { ReactivityProfile } from '../../viz/ReactivityProfile.tsx';
import type { FigureHandle } from '../../viz/types.ts';
import type { MainResult } from '../jobs/useAnalysis.ts';
import { placeReactivity } from '../results/region.ts';
import { useAxis } from '../state/axis.ts';
import { setView, useSession } from '../state/session.ts';
import { Checkbox } from '../ui/Field.tsx';
import { MainCard } from './MainCard.tsx';

function Profile({
  result: { value, region },
  ref,
}: {
  result: MainResult<'reactivity'>;
  ref: Ref<FigureHandle>;
}): ReactNode {
  const axis = useAxis();
  const { length } = axis.sequence;
  const showAllDms = useSession(({ view }) => view.dmsAllBases);
  const reactivity = useMemo(() => placeReactivity(value, region, length), [value, region, length]);
  return <ReactivityProfile ref={ref} {...axis} reactivity={reactivity} showAllDms={showAllDms} />;
}

export function ReactivityCard(): ReactNode {
  const checked = useSession(({ view }) => view.dmsAllBases);
  return (
    <MainCard
      analysis="reactivity"
      title="Reactivity profile"
      controls={
        <Checkbox
          label="DMS at G and U"
          checked={checked}
          onChange={(dmsAllBases) => setView({ dmsAllBases })}
        />
      }
    >
      {(result, ref) => <Profile result={result} ref={ref} />}
    </MainCard>
  );
}
