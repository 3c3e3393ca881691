import type { ReactNode } from 'react';
import { useRecord } from '../state/session.ts';
import { ArcCard } from './ArcCard.tsx';
import { ContactCard } from './ContactCard.tsx';
import styles from './figures.module.css';
import { Navigator } from './Navigator.tsx';
import { ReactivityCard } from './ReactivityCard.tsx';
import { SpliceCard } from './SpliceCard.tsx';

/** Anything longer is more likely a gene than one folded RNA, so its splicing comes first. */
const GENE_LENGTH = 700;

export function MainFigures(): ReactNode {
  const gene = useRecord().sequence.length > GENE_LENGTH;
  return (
    <>
      {gene && (
        <div className={`card ${styles.navigator}`}>
          <Navigator />
        </div>
      )}
      {gene && <SpliceCard />}
      <ReactivityCard />
      <ArcCard />
      <ContactCard />
      {!gene && <SpliceCard />}
      <p className="hint">
        In any figure, drag to pan, pinch or Ctrl+scroll to zoom, and Shift+drag to select. By
        keyboard, the arrows move the cursor, <kbd>+</kbd> and <kbd>-</kbd> zoom, and <kbd>0</kbd>{' '}
        shows it all.
      </p>
    </>
  );
}
