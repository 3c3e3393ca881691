import type { ReactNode } from 'react';
import { Menu } from '../components/controls/Menu.tsx';
import { Tabs } from '../components/controls/Tabs.tsx';
import { setView } from '../services/state/session.ts';
import styles from './Results.module.css';
import { TOOLS, type Tool } from './tools.ts';

const MAIN = { id: '', name: 'Tracks' };

/** A tab for the main figures and for each common tool, and a menu of the others. */
export function ToolBar({ open }: { open?: Tool }): ReactNode {
  return (
    <nav aria-label="Tools" className={styles.tools}>
      <Tabs
        label="View"
        tabs={[MAIN, ...TOOLS.filter((tool) => tool.common || tool === open)]}
        selected={(open ?? MAIN).id}
        onSelect={(id) => setView({ tool: id || null })}
      />
      <Menu
        variant="quiet"
        label="More"
        aria-label="More tools"
        items={TOOLS.filter((tool) => !tool.common).map(({ id, name }) => ({
          label: name,
          onSelect: () => setView({ tool: id }),
        }))}
      />
    </nav>
  );
}
