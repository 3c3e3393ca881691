import type { ReactNode } from 'react';
import { ArcDiagram } from '../../viz/ArcDiagram.tsx';
import { DotBracket } from './DotBracket.tsx';
import { MainCard } from './MainCard.tsx';
import { OnAxis } from './OnAxis.tsx';
import { PlacedStructure } from './PlacedStructure.tsx';

export function ArcCard(): ReactNode {
  return (
    <MainCard analysis="structure" title="Arc diagram">
      {(result, ref) => (
        <>
          <PlacedStructure result={result}>
            {(structure) => (
              <OnAxis>{(axis) => <ArcDiagram ref={ref} {...axis} structure={structure} />}</OnAxis>
            )}
          </PlacedStructure>
          <DotBracket result={result} />
        </>
      )}
    </MainCard>
  );
}
