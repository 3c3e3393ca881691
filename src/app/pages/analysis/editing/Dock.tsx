import { useEffect, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { contains } from '../../../../viz/axis/range.ts';
import { JobStatus } from '../../../components/JobStatus.tsx';
import { Notice } from '../../../components/controls/Notice.tsx';
import { redo, undo } from '../../../services/editing/actions.ts';
import { useComparisonTarget } from '../../../services/editing/useComparisonTarget.ts';
import { useRoute } from '../../../services/state/route.ts';
import { setView, useSession } from '../../../services/state/session.ts';
import { ChangesRow } from './ChangesRow.tsx';
import { SelectionRow } from './SelectionRow.tsx';
import styles from './explore.module.css';

const DOCK_ID = 'editing';

/** The figure that the keyboard came from. */
let origin: HTMLElement | null = null;

/** Selects a base, unless it lies in the selection, and takes the keyboard to the controls. */
export function pick(position: number): void {
  const { selection } = useSession.getState().view;
  if (!selection || !contains(selection, position))
    flushSync(() => setView({ selection: { start: position, end: position + 1 } }));
  origin = document.querySelector<HTMLElement>(':focus-visible');
  if (origin) document.querySelector<HTMLElement>(`#${DOCK_ID} button`)?.focus();
}

function onShortcut(event: KeyboardEvent): void {
  const typing = (event.target as Element).closest(
    'textarea, input:not([type=range], [type=radio])',
  );
  const key = event.key.toLowerCase();
  if (typing || useRoute.getState() !== null || event.altKey) return;
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

/** The editing controls, on a line that is always there, so that an edit moves nothing. */
export function Dock(): ReactNode {
  const selection = useSession(({ view }) => view.selection);
  const { aligning, problem } = useComparisonTarget();
  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);
  return (
    <section
      id={DOCK_ID}
      aria-label="Editing"
      className={styles.dock}
      onKeyDown={({ key, target }) => {
        if (key === 'Escape' && !(target as Element).closest('[role=menu]')) origin?.focus();
      }}
    >
      {selection ? (
        <SelectionRow selection={selection} />
      ) : (
        <p className={styles.idle}>
          Click a base to change it. Drag to pan, Shift+drag to select, Ctrl+scroll or pinch to
          zoom.
        </p>
      )}
      <ChangesRow />
      {problem && <Notice tone="warning">{problem}</Notice>}
      <JobStatus job={aligning} label="Alignment" />
    </section>
  );
}
