import { BatchProgress } from '../../../analysis/batch/progress.ts';
import type { BatchPlan, StoredBatch } from '../../../analysis/batch/types.ts';
import { MAIN_ANALYSES } from '../../../analysis/request.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { SavedResult } from '../../../formats/project.ts';
import { mapConcurrent } from '../../../inference/concurrency.ts';
import {
  loadBatch,
  loadResults,
  loadState,
  saveBatch,
  saveFinished,
  type Finished,
} from '../storage/batches.ts';
import { announce, listen, type StorageEvent } from '../storage/channel.ts';
import { describeStorageError } from '../storage/database.ts';
import { MOST_IN_MEMORY, Overflow } from './overflow.ts';
import { runRecord, type BatchRunner } from './runRecord.ts';

const MEMORY_FULL = `The batch has stopped with ${MOST_IN_MEMORY / 1e6} MB of results in memory. Download them, or make room in the browser’s storage and resume.`;

export interface BatchOptions {
  id: string;
  records: readonly SequenceRecord[];
  /** Used unless a stored batch has its own. */
  plan: BatchPlan;
  runner: BatchRunner;
  /** Stores the records, if they are not stored. */
  keepRecords: () => Promise<void>;
  onChange: () => void;
}

/**
 * Runs a plan over records, in order, and stores each one's results. Tabs that have the same
 * records open share one batch: any of them controls it, and the last to start it runs it.
 */
export class Batch {
  progress: BatchProgress;
  state: StoredBatch['state'] = 'idle';
  scope: StoredBatch['scope'] = 'pending';
  /** The record that this tab started last. */
  active?: number;
  /** Why the batch paused itself. */
  error?: Error;
  /** Why results are not being stored. */
  storageFault?: string;

  readonly #options: BatchOptions;
  readonly #name = Math.random().toString(36).slice(2);
  #overflow = new Overflow();
  #run?: AbortController;
  #stopListening?: () => void;

  private constructor(options: BatchOptions) {
    this.#options = options;
    this.progress = new BatchProgress(options.records, options.plan);
  }

  /** With what is stored for these records. Call `resume` to go on with one that was running. */
  static async open(options: BatchOptions): Promise<Batch> {
    const opened = new Batch(options);
    // What another tab does during the load is heard afterwards.
    const missed: StorageEvent[] = [];
    const stop = listen((event) => missed.push(event));
    await opened.#attempt(async () => {
      const { batch, rows } = await loadBatch(options.id);
      if (batch) opened.#adopt(batch);
      for (const { index, row } of rows) opened.progress.set(index, row);
    });
    opened.#stopListening = listen((event) => opened.#handleEvent(event));
    stop();
    for (const event of missed) opened.#handleEvent(event);
    return opened;
  }

  get runsElsewhere(): boolean {
    return this.state === 'running' && !this.#run;
  }

  /** Results under an earlier plan are kept, and serve wherever the two agree. */
  async setPlan(plan: BatchPlan): Promise<void> {
    this.progress = new BatchProgress(this.progress.records, plan, this.progress.rows);
    this.error = undefined;
    if (this.progress.rows.some(Boolean) || this.state !== 'idle') await this.#stop('idle');
    else this.#options.onChange();
  }

  /** Resolves when the run ends, for whatever reason. */
  async run(scope: StoredBatch['scope']): Promise<void> {
    this.#halt();
    const run = (this.#run = new AbortController());
    // One run's results are all from one version of each model.
    [this.state, this.scope] = ['running', this.progress.outdated.size > 0 ? 'pending' : scope];
    this.progress.dropOutdated();
    this.error = this.storageFault = undefined;
    this.#options.onChange();
    try {
      await this.#work(run.signal);
      if (!run.signal.aborted) await this.#stop('idle');
    } catch (error) {
      if (run.signal.aborted) return;
      this.error = error instanceof Error ? error : new Error(String(error));
      await this.#stop('paused');
    }
  }

  resume(): Promise<void> {
    return this.run(this.scope);
  }

  pause(): Promise<void> {
    return this.#stop('paused');
  }

  /** Empties the queue, and keeps the results so far. */
  cancel(): Promise<void> {
    this.error = undefined;
    return this.#stop('idle');
  }

  /** Leaves a running batch for another tab, or a later visit, to go on with. */
  close(): void {
    const running = this.#run !== undefined;
    this.#halt();
    this.#stopListening?.();
    if (running) announce({ type: 'left', id: this.#options.id, from: this.#name });
  }

  /** A record's results under a plan. */
  async results(index: number, progress = this.progress): Promise<SavedResult[]> {
    const row = progress.current(index);
    const wanted = ({ analysis, chosen }: SavedResult): boolean =>
      row[analysis]?.summary !== undefined && chosen === progress.plan.models[analysis];
    const previous = this.#overflow.get(index).filter(wanted);
    const count = MAIN_ANALYSES.filter((analysis) => row[analysis]?.summary).length;
    if (previous.length === count) return previous;
    const stored = (await loadResults(this.#options.id, index)).filter(wanted);
    return [
      ...previous,
      ...stored.filter((one) => !previous.some((own) => own.analysis === one.analysis)),
    ];
  }

  async #work(signal: AbortSignal): Promise<void> {
    const storing = await this.#publish(signal);
    for (const index of storing ? this.#overflow.indices : []) {
      if (signal.aborted) return;
      await this.#keep({ index, row: this.progress.rows[index] ?? {}, results: [] }, true, signal);
    }
    const { runner } = this.#options;
    const concurrency = (): number => runner.concurrency?.(this.progress.plan) ?? 1;
    const start = (index: number): Promise<Finished> =>
      runRecord(runner, this.progress, index, signal);
    for await (const [, finished] of mapConcurrent(this.#queue(signal), concurrency, start)) {
      signal.throwIfAborted();
      await this.#keep(finished, storing, signal);
    }
  }

  *#queue(signal: AbortSignal): Generator<number> {
    for (let index = 0; index < this.progress.records.length && !signal.aborted; index++) {
      if (this.progress.status(index) !== this.scope) continue;
      if (this.#overflow.full) throw new Error(MEMORY_FULL);
      this.active = index;
      this.#options.onChange();
      yield index;
    }
  }

  async #keep(
    { index, row, ...found }: Finished,
    storing: boolean,
    signal: AbortSignal,
  ): Promise<void> {
    const { id } = this.#options;
    const { progress } = this;
    const overflow = this.#overflow;
    const results = overflow.merged(index, found.results);
    const done =
      progress.counts.done -
      Number(progress.status(index) === 'done') +
      Number(progress.statusOf(index, row) === 'done');
    const stored = storing
      ? await this.#attempt(() => saveFinished(id, this.#name, { index, row, results }, done))
      : undefined;
    // The results may have been deleted during the write.
    if (overflow !== this.#overflow) return;
    if (stored === false) {
      // Another tab has the batch now, and its event is on the way.
      if (!signal.aborted) this.#halt();
    } else if (stored) {
      announce({ type: 'row', id, from: this.#name, index, row });
      overflow.delete(index);
    } else {
      overflow.set(index, results);
    }
    if (stored !== false) this.progress.set(index, row);
    this.#options.onChange();
  }

  /** Stores the batch's state, and says whether it could. */
  async #publish(signal?: AbortSignal): Promise<boolean> {
    const { id, keepRecords } = this.#options;
    const stored = await this.#attempt(async () => {
      if (signal) await keepRecords();
      if (signal?.aborted) return false;
      const { state, scope, progress } = this;
      const runner = signal && this.#name;
      const batch = { plan: progress.plan, state, scope, runner, done: progress.counts.done };
      await saveBatch(id, batch);
      announce({ type: 'batch', id, from: this.#name });
      return true;
    });
    return stored ?? false;
  }

  async #attempt<Value>(reachStorage: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await reachStorage();
    } catch (error) {
      this.storageFault = describeStorageError(error);
      this.#options.onChange();
      return undefined;
    }
  }

  #halt(): void {
    this.#run?.abort();
    this.#run = this.active = undefined;
  }

  async #stop(state: 'idle' | 'paused'): Promise<void> {
    this.#halt();
    this.state = state;
    this.#options.onChange();
    await this.#publish();
  }

  #reset(): void {
    this.#halt();
    this.progress = new BatchProgress(this.progress.records, this.progress.plan);
    this.#overflow = new Overflow();
    this.state = 'idle';
    this.error = undefined;
    this.#options.onChange();
  }

  #adopt({ plan, state, scope }: StoredBatch): void {
    this.progress = new BatchProgress(this.progress.records, plan, this.progress.rows);
    [this.state, this.scope] = [state, scope];
  }

  #handleEvent(event: StorageEvent): void {
    if (event.id !== undefined && event.id !== this.#options.id) return;
    if (event.type === 'saved' || ('from' in event && event.from === this.#name)) return;
    if (event.type === 'row') this.progress.set(event.index, event.row);
    else if (event.type === 'batch') void this.#follow();
    else if (event.type === 'deleted') this.#reset();
    else if (this.runsElsewhere) void this.resume();
    this.#options.onChange();
  }

  /** The store has the last word, since events from two tabs may cross. */
  async #follow(): Promise<void> {
    const run = this.#run;
    const batch = await this.#attempt(() => loadState(this.#options.id));
    if (!batch || batch.runner === this.#name || run !== this.#run) return;
    this.#halt();
    this.#adopt(batch);
    this.error = undefined;
    this.#options.onChange();
  }
}
