import type { SequenceRecord } from '../../../bio/record.ts';
import type { SavedResult } from '../../../formats/project.ts';
import { inLanes } from '../../../inference/concurrency.ts';
import {
  loadBatch,
  loadResults,
  loadState,
  saveBatch,
  saveFinished,
  type Finished,
} from '../storage/batches.ts';
import { announce, listen, type News } from '../storage/channel.ts';
import { describeStorageError } from '../storage/database.ts';
import { Ledger } from '../../../analysis/batch/progress.ts';
import { MOST_IN_MEMORY, Overflow } from './overflow.ts';
import { BATCH_ANALYSES } from '../../../analysis/batch/plan.ts';
import { runRecord, type Engine } from './runRecord.ts';
import type { Plan, StoredBatch } from '../../../analysis/batch/types.ts';

const MEMORY_FULL = `The batch has stopped with ${MOST_IN_MEMORY / 1e6} MB of results in memory. Download them, or make room in the browser’s storage and resume.`;

export interface BatchOptions {
  id: string;
  records: readonly SequenceRecord[];
  /** Used unless a stored batch has its own. */
  plan: Plan;
  engine: Engine;
  /** Stores the records, if they are not stored. */
  keepRecords: () => Promise<void>;
  onChange: () => void;
}

/**
 * Runs a plan over records, in order, and stores each one's results. Tabs that have the same
 * records open share one batch: any of them controls it, and the last to start it runs it.
 */
export class Batch {
  ledger: Ledger;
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
    this.ledger = new Ledger(options.records, options.plan);
  }

  /** With what is stored for these records. Call `resume` to go on with one that was running. */
  static async open(options: BatchOptions): Promise<Batch> {
    const opened = new Batch(options);
    // What another tab does during the load is heard afterwards.
    const missed: News[] = [];
    const stop = listen((news) => missed.push(news));
    await opened.#attempt(async () => {
      const { batch, rows } = await loadBatch(options.id);
      if (batch) opened.#adopt(batch);
      for (const { index, row } of rows) opened.ledger.set(index, row);
    });
    opened.#stopListening = listen((news) => opened.#hear(news));
    stop();
    for (const news of missed) opened.#hear(news);
    return opened;
  }

  get runsElsewhere(): boolean {
    return this.state === 'running' && !this.#run;
  }

  /** Results under an earlier plan are kept, and serve wherever the two agree. */
  async setPlan(plan: Plan): Promise<void> {
    this.ledger = new Ledger(this.ledger.records, plan, this.ledger.rows);
    this.error = undefined;
    if (this.ledger.rows.some(Boolean) || this.state !== 'idle') await this.#stop('idle');
    else this.#options.onChange();
  }

  /** Resolves when the run ends, for whatever reason. */
  async run(scope: StoredBatch['scope']): Promise<void> {
    this.#halt();
    const run = (this.#run = new AbortController());
    // One run's results are all from one version of each model.
    [this.state, this.scope] = ['running', this.ledger.outdated.size > 0 ? 'pending' : scope];
    this.ledger.dropOutdated();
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

  /** A record's results under a ledger's plan. */
  async results(index: number, ledger = this.ledger): Promise<SavedResult[]> {
    const row = ledger.current(index);
    const wanted = ({ analysis, chosen }: SavedResult): boolean =>
      row[analysis]?.summary !== undefined && chosen === ledger.plan.models[analysis];
    const held = this.#overflow.get(index).filter(wanted);
    const count = BATCH_ANALYSES.filter((analysis) => row[analysis]?.summary).length;
    if (held.length === count) return held;
    const stored = (await loadResults(this.#options.id, index)).filter(wanted);
    return [...held, ...stored.filter((one) => !held.some((own) => own.analysis === one.analysis))];
  }

  async #work(signal: AbortSignal): Promise<void> {
    const storing = await this.#publish(signal);
    for (const index of storing ? this.#overflow.indices : []) {
      if (signal.aborted) return;
      await this.#keep({ index, row: this.ledger.rows[index] ?? {}, results: [] }, true, signal);
    }
    const { engine } = this.#options;
    const lanes = (): number => engine.lanes?.(this.ledger.plan) ?? 1;
    const start = (index: number): Promise<Finished> =>
      runRecord(engine, this.ledger, index, signal);
    for await (const [, finished] of inLanes(this.#queue(signal), lanes, start)) {
      signal.throwIfAborted();
      await this.#keep(finished, storing, signal);
    }
  }

  *#queue(signal: AbortSignal): Generator<number> {
    for (let index = 0; index < this.ledger.records.length && !signal.aborted; index++) {
      if (this.ledger.standing(index) !== this.scope) continue;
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
    const { ledger } = this;
    const overflow = this.#overflow;
    const results = overflow.merged(index, found.results);
    const done =
      ledger.counts.done -
      Number(ledger.standing(index) === 'done') +
      Number(ledger.judge(index, row) === 'done');
    const stored = storing
      ? await this.#attempt(() => saveFinished(id, this.#name, { index, row, results }, done))
      : undefined;
    // The results may have been deleted during the write.
    if (overflow !== this.#overflow) return;
    if (stored === false) {
      // Another tab has the batch now, and its news is on the way.
      if (!signal.aborted) this.#halt();
    } else if (stored) {
      announce({ type: 'row', id, from: this.#name, index, row });
      overflow.delete(index);
    } else {
      overflow.set(index, results);
    }
    if (stored !== false) this.ledger.set(index, row);
    this.#options.onChange();
  }

  /** Stores the batch's state, and says whether it could. */
  async #publish(signal?: AbortSignal): Promise<boolean> {
    const { id, keepRecords } = this.#options;
    const stored = await this.#attempt(async () => {
      if (signal) await keepRecords();
      if (signal?.aborted) return false;
      const { state, scope, ledger } = this;
      const runner = signal && this.#name;
      const batch = { plan: ledger.plan, state, scope, runner, done: ledger.counts.done };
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
    this.ledger = new Ledger(this.ledger.records, this.ledger.plan);
    this.#overflow = new Overflow();
    this.state = 'idle';
    this.error = undefined;
    this.#options.onChange();
  }

  #adopt({ plan, state, scope }: StoredBatch): void {
    this.ledger = new Ledger(this.ledger.records, plan, this.ledger.rows);
    [this.state, this.scope] = [state, scope];
  }

  #hear(news: News): void {
    if (news.id !== undefined && news.id !== this.#options.id) return;
    if (news.type === 'saved' || ('from' in news && news.from === this.#name)) return;
    if (news.type === 'row') this.ledger.set(news.index, news.row);
    else if (news.type === 'batch') void this.#follow();
    else if (news.type === 'deleted') this.#reset();
    else if (this.runsElsewhere) void this.resume();
    this.#options.onChange();
  }

  /** The store has the last word, since news from two tabs may cross. */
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
