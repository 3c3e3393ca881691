import type { ReactNode } from 'react';
import { analysesOf } from '../../../analysis/batch/plan.ts';
import { formatCount } from '../../../bio/format.ts';
import { JobStatus } from '../../components/JobStatus.tsx';
import { Button } from '../../components/controls/Button.tsx';
import { Notice } from '../../components/controls/Notice.tsx';
import { ProgressBar } from '../../components/controls/ProgressBar.tsx';
import type { Batch } from '../../services/batch/batch.ts';
import { describeBatch } from '../../services/batch/describe.ts';
import styles from './batch.module.css';

/** One button through all states, so that it keeps the keyboard's focus. */
function mainAction(batch: Batch): { label: string; act: () => Promise<void> } {
  if (batch.state === 'running') return { label: 'Pause', act: () => batch.pause() };
  if (batch.state === 'paused') return { label: 'Resume', act: () => batch.resume() };
  const { counts, records } = batch.progress;
  const partly = counts.pending > 0 && counts.pending < records.length;
  return { label: partly ? 'Run the rest' : 'Run all', act: () => batch.run('pending') };
}

export function Controls({ batch }: { batch: Batch }): ReactNode {
  const { state, error, storageFault, progress } = batch;
  const { counts, records, plan } = progress;
  const { label, act } = mainAction(batch);
  const nothingToRun = counts.pending === 0 || analysesOf(plan).length === 0;
  const fraction = 1 - counts.pending / records.length;
  const resume = (): void => void batch.resume();
  const cancel = (): void => void batch.cancel();

  return (
    <>
      <div className={styles.progress}>
        <div className="row">
          <Button
            variant="primary"
            disabled={state === 'idle' && nothingToRun}
            onClick={() => void act()}
          >
            {label}
          </Button>
          {batch.runsElsewhere && <Button onClick={resume}>Run here</Button>}
          {state !== 'running' && counts.failed > 0 && (
            <Button onClick={() => void batch.run('failed')}>Retry failed</Button>
          )}
        </div>
        <span role="status" aria-label="Batch" aria-live={state === 'running' ? 'off' : 'polite'}>
          {describeBatch(batch)}
        </span>
        {state !== 'idle' && (
          <div className={styles.bar}>
            <ProgressBar
              label="Batch progress"
              fraction={fraction}
              text={`${Math.floor(100 * fraction)}%`}
              onCancel={cancel}
            />
          </div>
        )}
      </div>
      {error && (
        <JobStatus
          label="Batch"
          job={{ status: 'failed', fraction: 0, error, retry: resume, cancel }}
        />
      )}
      {state !== 'running' && progress.outdated.size > 0 && (
        <Notice
          tone="warning"
          action={<Button onClick={() => void batch.run('pending')}>Compute again</Button>}
        >
          The results of {formatCount(progress.outdated.size)} of these records are from an earlier
          version of a model. You can still open and download them; any run replaces them.
        </Notice>
      )}
      {storageFault && (
        <Notice tone="warning">
          {storageFault} The batch still runs, but new results are held in memory only. Download
          them before you reload or close this tab.
        </Notice>
      )}
    </>
  );
}
