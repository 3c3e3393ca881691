import { useMemo, type ReactNode } from 'react';
import { toDotBracket } from '../../../../bio/dotBracket.ts';
import type { Pair } from '../../../../bio/pairs.ts';
import { CopyButton } from '../../../components/controls/CopyButton.tsx';
import styles from './details.module.css';

interface DotBracketProps {
  /** Tells two structures apart. */
  label?: string;
  sequence: string;
  pairs: readonly Pair[];
  /** The name of the button that copies it. */
  action: string;
}

export function DotBracket({ label, sequence, pairs, action }: DotBracketProps): ReactNode {
  const brackets = useMemo(() => toDotBracket(pairs, sequence.length), [pairs, sequence.length]);
  return (
    <div className={styles.dotBracket}>
      {label && <p title={label}>{label}</p>}
      <div role="group" aria-label={label ? `Dot-bracket of ${label}` : 'Dot-bracket'} tabIndex={0}>
        <span>{sequence}</span>
        <code>{brackets}</code>
      </div>
      <CopyButton variant="quiet" text={() => brackets}>
        {action}
      </CopyButton>
    </div>
  );
}
