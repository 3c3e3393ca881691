import { AnalysisError, messageOf } from '../analysis/errors.ts';
import type { Backend } from '../inference/runtime/types.ts';
import type { InputOf, JobName, OutputOf, PartialOf } from './jobs/table.ts';
import type { Connection, JobReply, Spawn, WorkerEvent } from './protocol.ts';
import type { BackendStatus, Progress, Watch } from './types.ts';

/** Enough for short jobs to overtake long ones, and few enough to bound memory. */
const MAX_RUNNING = 8;
/** How long a cancelled job has to stop before its worker is ended. */
const GRACE_MS = 1000;
/** The same, when ending the worker would cost another job its progress. */
const LONG_GRACE_MS = 15_000;

interface QueuedJob {
  id: number;
  name: JobName;
  input: unknown;
  progress: Progress<unknown>;
  /** Absent once the job has been cancelled. */
  caller?: {
    resolve(output: unknown): void;
    reject(error: unknown): void;
    onProgress?(progress: Progress<unknown>): void;
  };
  /** It was running at a crash. It now runs alone, so that a second crash sinks no other job. */
  suspect?: boolean;
}

/** The page's side of one worker, which it starts on demand and replaces when it must. */
export class JobQueue {
  readonly #spawn: Spawn;
  readonly #forcedBackend?: () => Backend | undefined;
  readonly #running = new Map<number, QueuedJob>();
  readonly #listeners = new Set<() => void>();
  #waiting: QueuedJob[] = [];
  #worker?: Connection;
  #status: BackendStatus = {};
  #lastId = 0;

  constructor(spawn: Spawn, forcedBackend?: () => Backend | undefined) {
    this.#spawn = spawn;
    this.#forcedBackend = forcedBackend;
  }

  get status(): BackendStatus {
    return this.#status;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async run<Name extends JobName>(
    name: Name,
    input: InputOf<Name>,
    { signal, onProgress }: Watch<PartialOf<Name>> = {},
  ): Promise<OutputOf<Name>> {
    signal?.throwIfAborted();
    const job: QueuedJob = { id: ++this.#lastId, name, input, progress: { fraction: 0 } };
    const cancel = (): void => this.#cancel(job, signal?.reason);
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<OutputOf<Name>>((resolve, reject) => {
        job.caller = { resolve, reject, onProgress };
        this.#waiting.push(job);
        this.#advance();
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Ends the worker, to free its memory. A job that is still wanted starts another. */
  close(): void {
    this.#restart();
  }

  /** The same, and gives a GPU that has failed another chance. */
  reset(): void {
    this.#status = {};
    this.#setStatus({});
    this.#restart();
  }

  #advance(): void {
    while (this.#waiting.length > 0 && this.#running.size < MAX_RUNNING) {
      const together = [this.#waiting[0], ...this.#running.values()];
      if (together.length > 1 && together.some(({ suspect }) => suspect)) return;
      this.#start(this.#waiting.shift()!);
    }
  }

  #start(job: QueuedJob): void {
    const worker = (this.#worker ??= this.#connect());
    this.#running.set(job.id, job);
    worker.run(job.id, job.name, job.input).then(
      (reply) => worker === this.#worker && this.#finish(job, reply),
      (error) => worker === this.#worker && this.#recover(messageOf(error)),
    );
    this.#report(job, { fraction: 0 });
  }

  #connect(): Connection {
    const backend = this.#status.fellBack ? 'wasm' : this.#forcedBackend?.();
    const worker = this.#spawn(backend, (event) => {
      if (worker === this.#worker) this.#handleEvent(event);
    });
    return worker;
  }

  #handleEvent(event: WorkerEvent): void {
    if (event.type === 'progress') this.#report(this.#running.get(event.id), event.progress);
    else if (event.type === 'crash') this.#recover(event.reason);
    else this.#setStatus(event.status);
  }

  #report(job: QueuedJob | undefined, progress: Progress<unknown>): void {
    if (!job) return;
    job.progress = { ...job.progress, ...progress };
    job.caller?.onProgress?.(job.progress);
  }

  #setStatus(status: BackendStatus): void {
    // A later worker is simply told to use WebAssembly, and does not know why.
    const { fellBack, note } = this.#status;
    this.#status = fellBack ? { ...status, fellBack, note } : status;
    for (const listener of this.#listeners) listener();
  }

  #finish({ id, caller }: QueuedJob, reply: JobReply): void {
    this.#running.delete(id);
    if (reply.type === 'done') caller?.resolve(reply.output);
    else if (reply.failure) caller?.reject(new AnalysisError(reply.message, reply.failure));
    else caller?.reject(new Error(reply.message));
    this.#advance();
  }

  #cancel(job: QueuedJob, reason: unknown): void {
    job.caller?.reject(reason);
    job.caller = undefined;
    this.#waiting = this.#waiting.filter((other) => other !== job);
    if (!this.#running.has(job.id)) return this.#advance();

    this.#worker?.cancel(job.id);
    this.#enforceCancel(job, GRACE_MS);
  }

  /** A run cannot be interrupted, so the only hard stop is to end the worker. */
  #enforceCancel(job: QueuedJob, waited: number): void {
    setTimeout(() => {
      if (!this.#running.has(job.id)) return;
      const costly = [...this.#running.values()].some(
        ({ caller, progress }) => caller && progress.fraction > 0,
      );
      if (costly && waited < LONG_GRACE_MS) this.#enforceCancel(job, waited + GRACE_MS);
      else this.#restart();
    }, GRACE_MS);
  }

  #recover(reason: string): void {
    const { backend, gpuStarted } = this.#status;
    if ((backend === 'webgpu' || gpuStarted) && this.#running.size > 0) {
      const note = 'The worker stopped while on WebGPU, so the work was rerun on WebAssembly.';
      this.#setStatus({ backend: 'wasm', fellBack: true, note });
    }
    for (const job of this.#running.values()) {
      if (job.suspect) {
        job.caller?.reject(new Error(`The worker stopped twice on this job. ${reason}`));
        job.caller = undefined;
      }
      job.suspect = true;
    }
    this.#restart();
  }

  /** Jobs that are still wanted start again, ahead of those that were waiting. */
  #restart(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting.unshift(...[...this.#running.values()].filter(({ caller }) => caller));
    this.#running.clear();
    this.#advance();
  }
}
