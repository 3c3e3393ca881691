import type { ReactNode } from 'react';
import { Icon } from '../components/controls/Icon.tsx';
import { PageLink } from '../components/controls/PageLink.tsx';
import { Popover } from '../components/controls/Popover.tsx';
import { useBackend } from '../services/jobs/useBackend.ts';
import { showRecords } from '../services/state/reading.ts';
import { openPage, useRoute } from '../services/state/route.ts';
import { useSession } from '../services/state/session.ts';
import styles from './Header.module.css';
import { Settings } from './Settings.tsx';
import { PAGES, type Page } from './pages.ts';

const BACKENDS = { webgpu: 'WebGPU', wasm: 'WebAssembly' };

/** From another page, back to the analysis; from the results, back to the first screen. */
function goHome(): void {
  if (useRoute.getState() !== null) openPage(null);
  else if (useSession.getState().records.length > 0) showRecords([]);
}

const linkTo = ({ id, name }: Page): ReactNode => (
  <PageLink key={id} page={id}>
    {name}
  </PageLink>
);

const more = (
  <>
    More
    <Icon name="chevron" />
  </>
);

export function Header(): ReactNode {
  const { backend, note, adapter } = useBackend();
  return (
    <header className={styles.header}>
      <button type="button" className={styles.brand} onClick={goHome}>
        <svg aria-hidden width="26" height="26" viewBox="0 0 32 32">
          <rect width="32" height="32" rx="8" />
          <path d="M5.5 22a10.5 10.5 0 0 1 21 0M11 22a5 5 0 0 1 10 0" />
        </svg>
        Ribolens
      </button>
      <nav aria-label="Pages" className={styles.pages}>
        <PageLink page={null}>Analysis</PageLink>
        {PAGES.filter(({ common }) => common).map(linkTo)}
        <Popover button={{ variant: 'quiet', 'aria-label': 'More pages', children: more }}>
          {(close) => (
            <div className={styles.more} onClick={close}>
              {PAGES.filter(({ common }) => !common).map(linkTo)}
            </div>
          )}
        </Popover>
        <a href="help/" target="_blank">
          Help
        </a>
      </nav>
      <span
        role="status"
        aria-label="Backend"
        title={adapter ?? note}
        className={styles.backend}
        data-ready={backend !== undefined}
      >
        {backend ? BACKENDS[backend] : 'Starting'}
      </span>
      <Popover button={{ variant: 'quiet', icon: 'settings', children: 'Settings' }}>
        {() => <Settings />}
      </Popover>
    </header>
  );
}
