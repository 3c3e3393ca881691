import type { ReactNode } from 'react';
import { Boundary } from '../components/controls/Boundary.tsx';
import { useSession } from '../services/state/session.ts';
import { InputPanel } from './InputPanel.tsx';
import { Headline, Welcome } from './Welcome.tsx';
import { lazyPart } from './lazyPart.ts';
import { useLookup } from './lookup/state.ts';
import styles from './shell.module.css';

const Results = lazyPart(() => import('./Results.tsx'), 'Results');
const LookupOffer = lazyPart(() => import('./lookup/LookupOffer.tsx'), 'LookupOffer');

export function AnalysisPage({ hidden }: { hidden: boolean }): ReactNode {
  const open = useSession(({ records }) => records.length > 0);
  const isOffered = useLookup(({ offer }) => offer !== undefined);
  return (
    <div hidden={hidden} className={open ? styles.analysis : `stack ${styles.narrow}`}>
      {!open && <Headline />}
      <InputPanel compact={open} />
      {isOffered && (
        <Boundary>
          <LookupOffer />
        </Boundary>
      )}
      {open ? (
        <Boundary>
          <Results />
        </Boundary>
      ) : (
        <Welcome />
      )}
    </div>
  );
}
