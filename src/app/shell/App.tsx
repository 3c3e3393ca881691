import type { ReactNode } from 'react';
import { Boundary } from '../components/controls/Boundary.tsx';
import { Notice } from '../components/controls/Notice.tsx';
import { OpenFiles } from '../services/files/handlers.ts';
import { useRoute } from '../services/state/route.ts';
import { AnalysisPage } from './AnalysisPage.tsx';
import { DropAnywhere } from './DropAnywhere.tsx';
import { Header } from './Header.tsx';
import { PageNotices } from './PageNotices.tsx';
import { openFiles } from './input/open.ts';
import { PAGES } from './pages.ts';
import styles from './shell.module.css';

export function App(): ReactNode {
  const route = useRoute();
  const page = PAGES.find(({ id }) => id === route);
  return (
    <OpenFiles value={openFiles}>
      <div className={styles.app}>
        <Header />
        <main className="stack">
          <PageNotices />
          {route !== null && !page && (
            <Notice tone="warning">Ribolens has no page called “{route}”.</Notice>
          )}
          {page && (
            <Boundary key={page.id}>
              <div className={`stack ${styles.page}`}>
                <page.Component />
              </div>
            </Boundary>
          )}
          {/* It stays mounted behind other pages, so that its jobs go on. */}
          <AnalysisPage hidden={page !== undefined} />
        </main>
        <footer className="hint">
          For research use only. These are predictions, not measurements, and not for clinical
          decisions.
        </footer>
        <DropAnywhere />
      </div>
    </OpenFiles>
  );
}
