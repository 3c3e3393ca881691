import type { SequenceRecord } from '../../bio/record.ts';
import { MAIN_ANALYSES, type RunSpec } from '../request.ts';
import { outdatedIn, stepsOf, summaryOf } from './plan.ts';
import type { BatchPlan, Row, StepSummary } from './types.ts';

export type RecordStatus = 'pending' | 'failed' | 'done';

/** Each record's outcomes, and how it stands under a plan. A change to one costs no pass over all. */
export class BatchProgress {
  readonly records: readonly SequenceRecord[];
  readonly plan: BatchPlan;
  readonly rows: (Row | undefined)[];
  readonly counts: Record<RecordStatus, number> = { pending: 0, failed: 0, done: 0 };
  /** The records with an outcome from an earlier version of a model. */
  readonly outdated = new Set<number>();
  readonly #statuses: RecordStatus[];
  /** The first outcome with each key and model. */
  readonly #firsts = new Map<string, StepSummary>();

  constructor(records: readonly SequenceRecord[], plan: BatchPlan, rows?: (Row | undefined)[]) {
    this.records = records;
    this.plan = plan;
    this.rows = rows?.slice() ?? records.map(() => undefined);
    this.#statuses = records.map((_, index) => this.statusOf(index, this.rows[index]));
    for (const status of this.#statuses) this.counts[status]++;
    for (const index of this.rows.keys())
      if (this.#outdatedAt(index).length > 0) this.outdated.add(index);
  }

  statusOf(index: number, row: Row | undefined): RecordStatus {
    if (!row) return 'pending';
    const outcomes = stepsOf(this.plan, this.records[index]).map((step) => summaryOf(row, step));
    if (outcomes.length === 0 || outcomes.includes(undefined)) return 'pending';
    return outcomes.some((outcome) => outcome?.error !== undefined) ? 'failed' : 'done';
  }

  status(index: number): RecordStatus {
    return this.#statuses[index];
  }

  set(index: number, row: Row): void {
    this.counts[this.#statuses[index]]--;
    this.rows[index] = this.#sharing(row);
    this.#statuses[index] = this.statusOf(index, row);
    this.counts[this.#statuses[index]]++;
    if (this.#outdatedAt(index).length > 0) this.outdated.add(index);
    else this.outdated.delete(index);
  }

  /** Makes the outdated analyses pending again. What is stored stays until it is replaced. */
  dropOutdated(): void {
    for (const index of [...this.outdated]) {
      const row = { ...this.rows[index] };
      for (const { analysis } of this.#outdatedAt(index)) delete row[analysis];
      this.set(index, row);
    }
  }

  /** Each row arrives with its own copies of its keys and models, which outweigh its numbers. */
  #sharing(row: Row): Row {
    const shared = { ...row };
    for (const analysis of MAIN_ANALYSES) {
      const outcome = row[analysis];
      if (!outcome?.model) continue;
      const name = JSON.stringify([outcome.key, outcome.model]);
      const first = this.#firsts.get(name) ?? outcome;
      this.#firsts.set(name, first);
      shared[analysis] = { ...outcome, key: first.key, model: first.model };
    }
    return shared;
  }

  #outdatedAt(index: number): RunSpec[] {
    const row = this.rows[index];
    return row ? outdatedIn(row, stepsOf(this.plan, this.records[index])) : [];
  }

  /** The record's outcomes under this plan, without those of earlier plans. */
  current(index: number): Row {
    const row = this.rows[index];
    if (!row) return {};
    const steps = stepsOf(this.plan, this.records[index]);
    return Object.fromEntries(steps.map((step) => [step.analysis, summaryOf(row, step)]));
  }

  errors(index: number): string[] {
    if (!this.rows[index]) return [];
    const outcomes: Row[keyof Row][] = Object.values(this.current(index));
    return [...new Set(outcomes.flatMap((outcome) => outcome?.error ?? []))];
  }

  /** The record's errors, then the warnings from reading it. */
  notes(index: number): string {
    return [...this.errors(index), ...this.records[index].warnings].join(' ');
  }
}
