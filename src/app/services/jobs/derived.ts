import { useState } from 'react';
import type { JobState } from './useJob.ts';

/** The job, showing its last result while it works on the next, so that the page does not jump. */
export function useKeepPrevious<Result>(job: JobState<Result>): JobState<Result> {
  const [last, setLast] = useState(job.result);
  const busy = job.status === 'queued' || job.status === 'running';
  if (!busy && job.result !== last) setLast(job.result);
  return busy ? { ...job, partial: job.partial ?? last } : job;
}

/** For a figure under another that already shows the same notes. */
export function withoutNotes<Result extends { warnings: string[] }>(
  job: JobState<Result>,
): JobState<Result> {
  const quiet = (result?: Result): Result | undefined => result && { ...result, warnings: [] };
  return { ...job, result: quiet(job.result), partial: quiet(job.partial) };
}
