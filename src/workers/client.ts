import { AnalysisError, type Failure } from '../analysis/errors.ts';
import type { Request, Result } from '../analysis/types.ts';
import type { Reading } from '../formats/types.ts';
import type { Analysis } from '../inference/models/types.ts';
import type { Backend } from '../inference/runtime/types.ts';
import { clearRecords, forcedBackend, storeChoice, type BackendChoice } from './backendSettings.ts';
import { JobQueue } from './queue.ts';
import { spawnWorker } from './spawn.ts';
import type { BackendStatus, Watch } from './types.ts';

/** For jobs that run models: `modelJobs.run(name, input, watch)`. */
export const modelJobs = new JobQueue(spawnWorker, forcedBackend);

/** For jobs on files, in a worker of their own so that they never wait for a model. */
export const fileJobs = new JobQueue(spawnWorker);

/** Lends `use` a fresh worker, with this backend forced. */
export async function withOwnWorker<T>(
  backend: Backend,
  use: (jobs: JobQueue) => Promise<T>,
): Promise<T> {
  const jobs = new JobQueue(spawnWorker, () => backend);
  try {
    return await use(jobs);
  } finally {
    jobs.close();
  }
}

export function analyse<A extends Analysis>(
  request: Request<A>,
  watch?: Watch<Result<A>>,
): Promise<Result<A>> {
  return modelJobs.run('analyse', request, watch as Watch<Result>) as Promise<Result<A>>;
}

/** Pasted text or a file. A `File` is read in the worker, and brings its own name. */
export function readRecords(input: string | File, watch?: Watch): Promise<Reading> {
  return fileJobs.run('read', input, watch);
}

/** Looks for a GPU, which loads neither the runtime nor a model. */
export function findBackend(): void {
  modelJobs.run('warmUp', []).catch(() => undefined);
}

/** Jobs that are under way start again on the chosen backend. */
export function chooseBackend(choice: BackendChoice): void {
  storeChoice(choice);
  modelJobs.reset();
  findBackend();
}

/** Forgets every timing and every check of the GPU. */
export function measureBackendsAgain(): void {
  clearRecords();
  modelJobs.reset();
  findBackend();
}

/** Starts the workers and loads the runtime and these analyses' default models. */
export function warmUp(analyses: readonly Analysis[]): void {
  // Whatever goes wrong here will go wrong again, and be reported, in a real job.
  void Promise.allSettled([readRecords(''), modelJobs.run('warmUp', analyses)]);
}

/** With `subscribeToBackend`, this suits React's `useSyncExternalStore`. */
export function backendStatus(): BackendStatus {
  return modelJobs.status;
}

export function subscribeToBackend(listener: () => void): () => void {
  return modelJobs.subscribe(listener);
}

/** The cause of a job's error, where it is one that the page can offer a way round. */
export function failureOf(error: unknown): Failure | undefined {
  return error instanceof AnalysisError ? error.failure : undefined;
}
