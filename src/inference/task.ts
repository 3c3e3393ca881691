/** Long work checks in between its pieces. */
export interface Task<Partial = never> {
  /**
   * Reports the fraction done, from 0 to 1, and rejects if the work has been cancelled. `partial`
   * gives the result so far, with NaN where it is pending; it is called only if someone is watching.
   */
  progress(fraction: number, partial?: () => Partial): Promise<void>;
}

/** For callers that neither watch nor cancel. */
export const UNWATCHED: Task<unknown> = { progress: () => Promise.resolve() };

/** Piece `index` of `count` equal pieces of a task. */
export function subtask(task: Task<never>, index: number, count: number): Task<unknown> {
  return { progress: (fraction) => task.progress((index + fraction) / count) };
}
