import { useState, type CSSProperties, type ReactNode } from 'react';
import { StackContext, type Stack } from '../../../../viz/stack/context.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { useRecord } from '../../../services/state/session.ts';
import { Details } from '../details/Details.tsx';
import { Dock } from '../editing/Dock.tsx';
import { ArcCard } from '../figures/ArcCard.tsx';
import { ContactCard } from '../figures/ContactCard.tsx';
import { DrawingCard } from '../figures/DrawingCard.tsx';
import { ReactivityCard } from '../figures/ReactivityCard.tsx';
import { SpliceCard } from '../figures/SpliceCard.tsx';
import { Navigator } from './Navigator.tsx';
import { SharedRuler } from './SharedRuler.tsx';
import { Splitter } from './Splitter.tsx';
import styles from './instrument.module.css';
import {
  elementId,
  isOpen,
  LAYOUT,
  maximisedIn,
  PANES,
  sizeOf,
  type FigureId,
} from '../track/layout.ts';

/** The main figures on one screen: tracks on a shared axis, with the 2D views beside them. */
export function Instrument(): ReactNode {
  const [stack] = useState((): Stack => ({ readings: new Map() }));
  const layout = useFeatureState(LAYOUT);
  const record = useRecord();
  const maximised = maximisedIn(layout);
  const inPanes = PANES.some((id) => id === maximised);
  const column = (id: 'tracks' | 'panes'): object => ({
    id: elementId(id),
    className: `${styles.column} ${styles[id]}`,
    style: { '--size': sizeOf(id, layout, record) } as CSSProperties,
    hidden: maximised !== undefined && inPanes !== (id === 'panes'),
  });
  const border = (label: string, above: FigureId, below: FigureId): ReactNode =>
    isOpen(above, layout) && isOpen(below, layout) ? (
      <Splitter label={label} between={[above, below]} />
    ) : (
      <div className={styles.border} />
    );

  return (
    <div className={styles.instrument} data-maximised={maximised}>
      <StackContext value={stack}>
        <div className={styles.columns}>
          <div {...column('tracks')}>
            <Navigator />
            <ArcCard />
            <SharedRuler />
            {border(
              'Height of the arcs',
              'arcs',
              isOpen('reactivity', layout) ? 'reactivity' : 'splice',
            )}
            <ReactivityCard />
            {border('Height of reactivity', 'reactivity', 'splice')}
            <SpliceCard />
          </div>
          {!maximised && (
            <Splitter label="Width of the tracks" between={['tracks', 'panes']} vertical />
          )}
          <div {...column('panes')}>
            <DrawingCard />
            {border('Height of the drawing', 'drawing', 'contacts')}
            <ContactCard />
          </div>
        </div>
      </StackContext>
      <Dock />
      <Details />
    </div>
  );
}
