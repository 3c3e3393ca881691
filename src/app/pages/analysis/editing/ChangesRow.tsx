import type { ReactNode } from 'react';
import { nameEdit } from '../../../../bio/edits.ts';
import { formatRun, runsOf } from '../../../../bio/runs.ts';
import { findModel } from '../../../../inference/models/catalogue.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { Icon } from '../../../components/controls/Icon.tsx';
import { change, forceBases, redo, undo, useSteps } from '../../../services/editing/actions.ts';
import { COMPARE_WITH, EDITS, FORCED } from '../../../services/editing/state.ts';
import { setFeatureState, useFeatureState } from '../../../services/state/featureState.ts';
import { useRecord } from '../../../services/state/session.ts';
import { ChangeSummary } from './ChangeSummary.tsx';
import styles from './explore.module.css';

interface Chip {
  label: string;
  remove: () => void;
}

function useChips(): Chip[] {
  const { sequence } = useRecord();
  const edits = useFeatureState(EDITS);
  const forced = useFeatureState(FORCED);
  const compareWith = useFeatureState(COMPARE_WITH);
  const compared = compareWith
    ? [
        {
          label: `Against ${'id' in compareWith ? compareWith.id : (findModel(compareWith.model)?.name ?? compareWith.model)}`,
          remove: () => setFeatureState(COMPARE_WITH, null),
        },
      ]
    : edits.map((edit, k) => ({
        label: nameEdit(sequence, edit),
        remove: () => change({ edits: edits.toSpliced(k, 1) }),
      }));
  const guided = (['paired', 'unpaired'] as const).flatMap((state) =>
    runsOf(forced[state]).map((run) => ({
      label: `${formatRun(run)} ${state}`,
      remove: () => forceBases(run, 'free'),
    })),
  );
  return [...compared, ...guided];
}

function removeAll(): void {
  change({ edits: EDITS.initial, forced: FORCED.initial });
  setFeatureState(COMPARE_WITH, null);
}

/** What sets the figures apart from the plain prediction, each with a way to take it back. */
export function ChangesRow(): ReactNode {
  const chips = useChips();
  const { past, future } = useSteps();
  if (chips.length + past.length + future.length === 0) return null;
  return (
    <div className={`${styles.dockRow} ${styles.changes}`}>
      <div className={styles.chips}>
        {chips.length === 0 && <span className="hint">No changes</span>}
        {chips.map(({ label, remove }) => (
          <button key={label} type="button" aria-label={`Remove ${label}`} onClick={remove}>
            <span>{label}</span>
            <Icon name="close" />
          </button>
        ))}
      </div>
      <ChangeSummary />
      {/* Not `disabled`, which would drop the keyboard's focus at the last step. */}
      <Button
        variant="quiet"
        icon="undo"
        aria-label="Undo"
        title="Undo"
        aria-disabled={past.length === 0}
        onClick={undo}
      />
      <Button
        variant="quiet"
        icon="redo"
        aria-label="Redo"
        title="Redo"
        aria-disabled={future.length === 0}
        onClick={redo}
      />
      {chips.length > 1 && (
        <Button variant="quiet" onClick={removeAll}>
          Remove all
        </Button>
      )}
    </div>
  );
}
