import type { JobState } from './useJob.ts';

/** For a `FigureCard` of something that is already there. */
export function finishedJob<Result>(result: Result): JobState<Result> {
  return { status: 'done', fraction: 1, result, cancel: () => undefined, retry: () => undefined };
}
