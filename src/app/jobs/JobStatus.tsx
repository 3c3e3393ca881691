import type { ReactNode } from 'react';
import { failureOf } from '../../workers/client.ts';
import { RegionChooser } from '../results/RegionChooser.tsx';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import styles from './JobStatus.module.css';
import { UnknownModel } from './UnknownModel.tsx';
import type { Job } from './useJob.ts';

/** What went wrong, and the way forward that suits it. */
function Failed({ error, retry }: { error: Error; retry: () => void }): ReactNode {
  const failure = failureOf(error);
  switch (failure?.kind) {
    case 'too-long':
      return (
        <Notice
          tone="warning"
          action={
            <RegionChooser
              label="Choose a region"
              limit={failure.limit}
              analysis={failure.analysis}
            />
          }
        >
          {error.message}
        </Notice>
      );
    case 'unknown-model':
      return <UnknownModel id={failure.model} />;
    default:
      return (
        <Notice tone="error" action={<Button onClick={retry}>Try again</Button>}>
          {error.message}
        </Notice>
      );
  }
}

/** Progress with a way to cancel, or why there is no result. Nothing once the job is done. */
export function JobStatus({ job, label }: { job: Job<unknown>; label: string }): ReactNode {
  const { status, share, error, cancel, retry } = job;
  if (error) return <Failed error={error} retry={retry} />;
  if (status === 'cancelled')
    return <Notice action={<Button onClick={retry}>Run again</Button>}>Cancelled.</Notice>;
  if (status !== 'queued' && status !== 'running') return null;
  const percent = Math.floor(100 * share);
  return (
    <div className={styles.running}>
      <div
        role="progressbar"
        aria-label={`${label} progress`}
        aria-valuenow={percent > 0 ? percent : undefined}
        className={styles.bar}
      >
        <div style={{ width: `${percent}%` }} />
      </div>
      <span className="hint">
        {status === 'queued' ? 'Waiting' : percent > 0 ? `${percent}%` : 'Working'}
      </span>
      <Button variant="quiet" onClick={cancel}>
        Cancel
      </Button>
    </div>
  );
}
