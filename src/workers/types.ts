export type { BackendStatus } from '../inference/runtime/types.ts';

export interface Progress<Partial = never> {
  /** From 0 to 1. */
  fraction: number;
  /** The latest result so far, with NaN where it is pending, if the job gives any. */
  partial?: Partial;
}

export interface Watch<Partial = never> {
  /** Aborting rejects the call at once with the signal's reason, and nothing more is heard of it. */
  signal?: AbortSignal;
  /** First called when the job leaves the queue. */
  onProgress?: (progress: Progress<Partial>) => void;
}
