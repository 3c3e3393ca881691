import type { ReactNode } from 'react';
import { Button } from '../../components/controls/Button.tsx';
import { useBatch } from '../../services/batch/current.ts';
import { describeBatch } from '../../services/batch/describe.ts';
import { openPage } from '../../services/state/route.ts';
import styles from './batch.module.css';

/** The way from the list of records to their batch. */
export function BatchLink(): ReactNode {
  const { batch } = useBatch();
  const started = batch && (batch.state !== 'idle' || batch.progress.counts.done > 0);
  return (
    <div className={styles.link}>
      <Button onClick={() => openPage('batch')}>
        {started ? 'Open the batch' : 'Run as a batch'}
      </Button>
      {started && <p className="hint">{describeBatch(batch)}</p>}
    </div>
  );
}
