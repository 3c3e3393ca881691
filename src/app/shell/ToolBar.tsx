import type { ReactNode } from 'react';
import { Button } from '../components/controls/Button.tsx';
import { Menu } from '../components/controls/Menu.tsx';
import { setView } from '../services/state/session.ts';
import styles from './Results.module.css';
import { TOOLS, type Tool } from './tools.ts';

const QUESTIONS = [...new Set(TOOLS.map(({ question }) => question))];

/** The main figures, then a menu of tools for each question. */
export function ToolBar({ open }: { open?: Tool }): ReactNode {
  if (TOOLS.length === 0) return null;
  return (
    <nav aria-label="Tools" className={styles.tools}>
      <div data-current={!open}>
        <Button variant="quiet" aria-current={!open} onClick={() => setView({ tool: null })}>
          Main figures
        </Button>
      </div>
      {QUESTIONS.map((question) => (
        <div key={question} data-current={open?.question === question}>
          <Menu
            variant="quiet"
            aria-current={open?.question === question}
            label={question}
            items={TOOLS.filter((tool) => tool.question === question).map(({ id, name }) => ({
              label: name,
              onSelect: () => setView({ tool: id }),
            }))}
          />
        </div>
      ))}
    </nav>
  );
}
