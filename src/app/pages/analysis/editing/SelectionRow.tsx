import { useState, type ReactNode } from 'react';
import { alphabetOf, applyEdits, withReplacement } from '../../../../bio/edits.ts';
import { formatCount, formatRange } from '../../../../bio/format.ts';
import { sliceRecord } from '../../../../bio/region.ts';
import type { Range } from '../../../../bio/sequence.ts';
import { spanOf } from '../../../../viz/axis/range.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { Menu } from '../../../components/controls/Menu.tsx';
import { forceBases, replaceBases } from '../../../services/editing/actions.ts';
import { EDITS } from '../../../services/editing/state.ts';
import { zoomTo } from '../../../services/state/axis.ts';
import { getFeatureState } from '../../../services/state/featureState.ts';
import { addRecord, setRegion, setView, useRecord } from '../../../services/state/session.ts';
import styles from './explore.module.css';

/** What can be done with the selected bases. */
export function SelectionRow({ selection }: { selection: Range }): ReactNode {
  const record = useRecord();
  const { sequence } = record;
  const { start, end } = selection;
  const alphabet = alphabetOf(sequence);
  const single = spanOf(selection) === 1;
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();

  function put(range: Range, bases: string): void {
    const edits = withReplacement(sequence, getFeatureState(EDITS), { ...range, bases });
    if (applyEdits(sequence, edits).sequence === '') return setError('That would leave no bases.');
    setError(undefined);
    replaceBases(range, bases);
  }

  function putTyped(range: Range): void {
    const bases = text.replace(/\s/g, '').toUpperCase().replace(/[TU]/g, alphabet[3]);
    if (!/^[ACGTUN]+$/.test(bases)) return setError('Type the new bases: A, C, G, T, U or N.');
    put(range, bases);
  }

  return (
    <div className={`${styles.dockRow} ${styles.selection}`}>
      <div className={styles.controls}>
        <strong>
          {single
            ? sequence[start] + formatCount(end)
            : `${formatRange(selection)} · ${formatCount(spanOf(selection))} nt`}
        </strong>
        {single && (
          <div className={styles.bases}>
            {Array.from(alphabet, (base) => (
              <Button
                key={base}
                aria-label={`Change to ${base}`}
                title={`Change to ${base}`}
                onClick={() => put(selection, base)}
              >
                {base}
              </Button>
            ))}
          </div>
        )}
        <Button onClick={() => put(selection, '')}>Delete</Button>
        <form
          className={styles.typed}
          onSubmit={(event) => {
            event.preventDefault();
            putTyped(selection);
          }}
        >
          <input
            className={styles.input}
            aria-label="New bases"
            placeholder="New bases"
            autoComplete="off"
            spellCheck={false}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
          <Button type="submit">Replace</Button>
          <Menu
            label="Insert"
            items={[
              { label: 'Before the selection', onSelect: () => putTyped({ start, end: start }) },
              { label: 'After the selection', onSelect: () => putTyped({ start: end, end }) },
            ]}
          />
        </form>
        <Menu
          variant="quiet"
          label="Force"
          items={[
            { label: 'Paired', onSelect: () => forceBases(selection, 'paired') },
            { label: 'Unpaired', onSelect: () => forceBases(selection, 'unpaired') },
            { label: 'Leave free', onSelect: () => forceBases(selection, 'free') },
          ]}
        />
        <Menu
          variant="quiet"
          label="Selection"
          items={[
            { label: 'Zoom to it', onSelect: () => zoomTo(selection, 5) },
            { label: 'Fold it alone', hint: 'in place', onSelect: () => setRegion(selection) },
            {
              label: 'Open it as a record',
              onSelect: () => addRecord(sliceRecord(record, selection)),
            },
          ]}
        />
        {error && (
          <p role="alert" className={styles.error}>
            {error}
          </p>
        )}
      </div>
      <Button
        variant="quiet"
        icon="close"
        aria-label="Deselect"
        onClick={() => setView({ selection: null })}
      />
    </div>
  );
}
