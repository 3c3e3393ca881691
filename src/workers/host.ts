import { AnalysisError, messageOf } from '../analysis/errors.ts';
import { EngineCrash } from '../inference/runtime/executor.ts';
import type { Job, JobContext } from './jobs/types.ts';
import type { Listener, Outcome } from './protocol.ts';
import { Turns } from './scheduler.ts';
import type { Progress } from './types.ts';

const PROGRESS_MS = 50;
const PARTIAL_MS = 250;
/** A partial result is copied whole, so a large one is sent less often. */
const WORK_PER_COPY = 20;

export type JobTable = Record<string, () => Promise<{ run: Job<never, unknown, unknown> }>>;

function needsNewWorker(error: unknown): boolean {
  // A browser remembers a module that it could not fetch for as long as the worker lives.
  const unfetched = /dynamically imported module|Importing a module script failed/;
  return error instanceof EngineCrash || unfetched.test(messageOf(error));
}

function throttled(
  send: (progress: Progress<unknown>) => void,
): (share: number, partial?: () => unknown) => void {
  let [progressDue, partialDue] = [0, 0];
  return (share, partial) => {
    const now = performance.now();
    if (partial && now >= partialDue) {
      send({ share, partial: partial() });
      partialDue = now + Math.max(PARTIAL_MS, WORK_PER_COPY * (performance.now() - now));
    } else if (now >= progressDue) {
      send({ share });
      progressDue = now + PROGRESS_MS;
    }
  };
}

/** The worker's side: runs the jobs that it is sent, side by side. */
export class JobHost {
  readonly #jobs: JobTable;
  readonly #services: Omit<JobContext, 'task'>;
  readonly #emit: Listener;
  readonly #turns = new Turns();
  readonly #running = new Map<number, AbortController>();

  constructor(jobs: JobTable, services: Omit<JobContext, 'task'>, emit: Listener) {
    this.#jobs = jobs;
    this.#services = services;
    this.#emit = emit;
  }

  /** Rejects only if the worker is of no further use. */
  async run(id: number, name: string, input: unknown): Promise<Outcome> {
    const controller = new AbortController();
    this.#running.set(id, controller);
    const turn = this.#turns.join(controller.signal);
    const report = throttled((progress) => this.#emit({ type: 'progress', id, progress }));
    const progress = (share: number, partial?: () => unknown): Promise<void> => {
      report(share, partial);
      return turn.checkpoint();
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
      turn.leave();
      this.#running.delete(id);
    }
  }

  cancel(id: number): void {
    this.#running.get(id)?.abort();
  }
}
