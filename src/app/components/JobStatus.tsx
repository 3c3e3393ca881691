import type { ReactNode } from 'react';
import { findModel } from '../../inference/models/catalogue.ts';
import { failureOf } from '../../workers/client.ts';
import { keyOf, type JobState } from '../services/jobs/useJob.ts';
import { RegionChooser } from './RegionChooser.tsx';
import { Button } from './controls/Button.tsx';
import { Notice } from './controls/Notice.tsx';
import { ProgressBar } from './controls/ProgressBar.tsx';
import { ModelOffer } from './models/ModelOffer.tsx';
import { UnknownModel } from './models/UnknownModel.tsx';

interface JobStatusProps {
  job: JobState<unknown>;
  label: string;
  /** Another way forward if the record is too long for the job. */
  advice?: string;
}

/** What went wrong, and the way forward that suits it. */
function Failed({
  error,
  retry,
  advice,
}: {
  error: Error;
  retry: () => void;
  advice?: string;
}): ReactNode {
  const failure = failureOf(error);
  if (failure?.kind === 'model-file') {
    const info = findModel(failure.model);
    if (info?.origin === 'published') {
      const offer = { info, failure, message: error.message, retry };
      return <ModelOffer key={keyOf(error)} {...offer} />;
    }
  }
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
          {error.message} {advice}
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
export function JobStatus({ job, label, advice }: JobStatusProps): ReactNode {
  const { status, fraction, error, cancel, retry } = job;
  if (error) return <Failed error={error} retry={retry} advice={advice} />;
  if (status === 'cancelled')
    return <Notice action={<Button onClick={retry}>Run again</Button>}>Cancelled.</Notice>;
  if (status !== 'queued' && status !== 'running') return null;
  const percent = Math.floor(100 * fraction);
  const text = status === 'queued' ? 'Waiting' : percent > 0 ? `${percent}%` : 'Working';
  return (
    <ProgressBar label={`${label} progress`} fraction={fraction} text={text} onCancel={cancel} />
  );
}
