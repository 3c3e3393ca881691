import type { Job } from './useJob.ts';

/** For a `FigureCard` of something that is already there. */
export function finishedJob<Result>(result: Result): Job<Result> {
  return { status: 'done', share: 1, result, cancel: () => undefined, retry: () => undefined };
}
