import type { Failure } from '../analysis/errors.ts';
import type { Backend } from '../inference/runtime/types.ts';
import type { BackendStatus, Progress } from './types.ts';

/** Errors cross as data, since a thrown one would lose its class and fields. */
export type JobReply =
  { type: 'done'; output: unknown } | { type: 'failed'; message: string; failure?: Failure };

export type WorkerEvent =
  | { type: 'progress'; id: number; progress: Progress<unknown> }
  | { type: 'status'; status: BackendStatus }
  | { type: 'crash'; reason: string };

export type Listener = (event: WorkerEvent) => void;

/** The page's hold on one worker. */
export interface Connection {
  /** Settles when the worker is rid of the job, also after a cancel. */
  run(id: number, name: string, input: unknown): Promise<JobReply>;
  cancel(id: number): void;
  terminate(): void;
}

export type Spawn = (backend: Backend | undefined, listener: Listener) => Connection;
