import { useMemo, type ReactNode } from 'react';
import { toDotBracket } from '../../bio/dotBracket.ts';
import type { MainResult } from '../jobs/useAnalysis.ts';
import { useRecord } from '../state/session.ts';
import { CopyButton } from '../ui/CopyButton.tsx';
import styles from './figures.module.css';

export function DotBracket({
  result: { value, region },
}: {
  result: MainResult<'structure'>;
}): ReactNode {
  const bases = useRecord().sequence.slice(region?.start, region?.end);
  const brackets = useMemo(() => toDotBracket(value.pairs, bases.length), [value, bases.length]);
  return (
    <div className={styles.dotBracket}>
      <div role="group" aria-label="Dot-bracket" tabIndex={0}>
        <span>{bases}</span>
        <code>{brackets}</code>
      </div>
      <CopyButton variant="quiet" text={() => brackets}>
        Copy dot-bracket
      </CopyButton>
    </div>
  );
}
