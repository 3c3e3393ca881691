import type { ReactNode } from 'react';
import { Boundary } from '../components/controls/Boundary.tsx';
import { useSession } from '../services/state/session.ts';
import { InputPanel } from './InputPanel.tsx';
import { Headline, Welcome } from './Welcome.tsx';
import { lazyPart } from './lazyPart.ts';
import { LookupPanel } from './LookupPanel.tsx';
import styles from './shell.module.css';

const Results = lazyPart(() => import('./Results.tsx'), 'Results');

export function AnalysisPage({ hidden }: { hidden: boolean }): ReactNode {
  const open = useSession(({ records }) => records.length > 0);
  return (
    <div hidden={hidden} className={open ? styles.analysis : `stack ${styles.narrow}`}>
      {!open && <Headline />}
      <InputPanel compact={open} />
      <LookupPanel />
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
