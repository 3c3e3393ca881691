import type { ModelLibrary } from '../../analysis/library.ts';
import type { HostRuntime } from '../../inference/runtime/runtime.ts';
import type { Task } from '../../inference/task.ts';

export interface JobContext<Partial = never> {
  task: Task<Partial>;
  /** The first call looks for a GPU. */
  runtime: () => Promise<HostRuntime>;
  /** The worker's models, on that runtime. */
  library: () => Promise<ModelLibrary>;
}

/**
 * The input is copied to the worker, and a job may be run again after a crash. The output's typed
 * arrays are moved to the page, so a job must not return arrays that it also keeps.
 */
export type JobHandler<Input, Output, Partial = never> = (
  input: Input,
  context: JobContext<Partial>,
) => Promise<Output>;
