import { AnalysisError, messageOf } from '../analysis/errors.ts';
import { RuntimeCrash } from '../inference/runtime/crash.ts';
import type { JobContext, JobHandler } from './jobs/types.ts';
import type { JobReply, Listener } from './protocol.ts';
import { FairScheduler } from './scheduler.ts';
import type { Progress } from './types.ts';

/** Each report renders the job's figures again, so a quick job makes none. */
const FIRST_PROGRESS_MS = 300;
const PROGRESS_MS = 50;
const PARTIAL_MS = 250;
/** A partial result is copied whole, so a large one is sent less often. */
const WORK_PER_COPY = 20;

export type JobTable = Record<string, () => Promise<{ run: JobHandler<never, unknown, unknown> }>>;

function needsNewWorker(error: unknown): boolean {
  // A browser remembers a module that it could not fetch for as long as the worker lives.
  const unfetched = /dynamically imported module|Importing a module script failed/;
  return error instanceof RuntimeCrash || unfetched.test(messageOf(error));
}

function throttled(
  send: (progress: Progress<unknown>) => void,
): (fraction: number, partial?: () => unknown) => void {
  let [progressDue, partialDue] = [performance.now() + FIRST_PROGRESS_MS, 0];
  return (fraction, partial) => {
    const now = performance.now();
    if (partial && now >= partialDue) {
      send({ fraction, partial: partial() });
      partialDue = now + Math.max(PARTIAL_MS, WORK_PER_COPY * (performance.now() - now));
    } else if (now >= progressDue) {
      send({ fraction });
      progressDue = now + PROGRESS_MS;
    }
  };
}

/** The worker's side: runs the jobs that it is sent, side by side. */
export class JobHost {
  readonly #jobs: JobTable;
  readonly #services: Omit<JobContext, 'task'>;
  readonly #emit: Listener;
  readonly #scheduler = new FairScheduler();
  readonly #running = new Map<number, AbortController>();

  constructor(jobs: JobTable, services: Omit<JobContext, 'task'>, emit: Listener) {
    this.#jobs = jobs;
    this.#services = services;
    this.#emit = emit;
  }

  /** Rejects only if the worker is of no further use. */
  async run(id: number, name: string, input: unknown): Promise<JobReply> {
    const controller = new AbortController();
    this.#running.set(id, controller);
    const slice = this.#scheduler.join(controller.signal);
    const report = throttled((progress) => this.#emit({ type: 'progress', id, progress }));
    const progress = (fraction: number, partial?: () => unknown): Promise<void> => {
      report(fraction, partial);
      return slice.yieldIfDue();
    };
    try {
      const { run } = await this.#jobs[name]();
      const output = await run(input as never, { ...this.#services, task: { progress } });
      return { type: 'done', output };
    } catch (error) {
      if (needsNewWorker(error)) throw error;
      const failure = error instanceof AnalysisError ? error.failure : undefined;
      return { type: 'failed', message: messageOf(error), failure };
    } finally {
      slice.leave();
      this.#running.delete(id);
    }
  }

  cancel(id: number): void {
    this.#running.get(id)?.abort();
  }
}
