import type { ReactNode } from 'react';
import { useComparisonTarget } from '../../../services/editing/useComparisonTarget.ts';
import { useRecord } from '../../../services/state/session.ts';
import { CompareWith } from '../editing/CompareWith.tsx';
import { Dock } from '../editing/Dock.tsx';
import { GoTo } from '../editing/GoTo.tsx';
import { ArcCard } from './ArcCard.tsx';
import { ContactCard } from './ContactCard.tsx';
import { DrawingCard } from './DrawingCard.tsx';
import { Navigator } from './Navigator.tsx';
import { ReactivityCard } from './ReactivityCard.tsx';
import { SpliceCard } from './SpliceCard.tsx';
import styles from './figures.module.css';

/** Anything longer is more likely a gene than one folded RNA, so its splicing comes first. */
const GENE_LENGTH = 700;
/** Up to here every base can be read without zooming, so there is nothing to get lost in. */
const READABLE_LENGTH = 150;

export function MainFigures(): ReactNode {
  const { length } = useRecord().sequence;
  const gene = length > GENE_LENGTH;
  const { second } = useComparisonTarget();
  const twoStructures = second && (second.kind !== 'model' || second.analysis === 'structure');
  return (
    <>
      <div className={`row ${styles.controls}`}>
        <GoTo />
        <CompareWith />
      </div>
      {length > READABLE_LENGTH && (
        <div className={`card ${styles.navigator}`}>
          <Navigator />
        </div>
      )}
      {gene && <SpliceCard />}
      <ReactivityCard />
      <ArcCard />
      <div className={styles.squares} data-wide={twoStructures}>
        <DrawingCard />
        <ContactCard />
      </div>
      {!gene && <SpliceCard />}
      <p className="hint">
        In any figure, click a base to change it, drag to pan, pinch or Ctrl+scroll to zoom, and
        Shift+drag to select. By keyboard, the arrows move the cursor, <kbd>Enter</kbd> edits,{' '}
        <kbd>+</kbd> and <kbd>-</kbd> zoom, and <kbd>0</kbd> shows it all.
      </p>
      <Dock />
    </>
  );
}
