import type { ReactNode } from 'react';
import { Button } from './Button.tsx';
import styles from './ProgressBar.module.css';

export interface ProgressBarProps {
  label: string;
  /** From 0 to 1. */
  fraction: number;
  text: string;
  onCancel: () => void;
}

export function ProgressBar({ label, fraction, text, onCancel }: ProgressBarProps): ReactNode {
  const percent = Math.floor(100 * fraction);
  return (
    <div className={styles.running}>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent > 0 ? percent : undefined}
        className={styles.bar}
      >
        <div style={{ width: `${percent}%` }} />
      </div>
      <span className="hint">{text}</span>
      <Button variant="quiet" onClick={onCancel}>
        Cancel
      </Button>
    </div>
  );
}
