import { analyse } from '../../analysis/analyse.ts';
import type { ModelLibrary } from '../../analysis/library.ts';
import { scanRegion } from '../../analysis/scan.ts';
import { formatCount } from '../../bio/format.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { concurrencyFor, mapConcurrent } from '../../inference/concurrency.ts';
import { findModel } from '../../inference/models/catalogue.ts';
import type { ModelInfo } from '../../inference/models/types.ts';
import { subtask, type Task } from '../../inference/task.ts';
import type { JobHandler } from './types.ts';

interface Workload {
  model: string;
  length: number;
  /** So many records, as in a batch. */
  records?: number;
  /** Every substitution in so many bases of the sequence. */
  scanned?: number;
}

/** A published model's rows are timed only if it has been downloaded. */
const WORKLOADS: Workload[] = [
  { model: 'ribolens-reactivity', length: 76 },
  { model: 'ribolens-reactivity', length: 1200 },
  { model: 'ribolens-reactivity', length: 100, records: 18 },
  { model: 'ribolens-structure', length: 76 },
  { model: 'ribolens-structure', length: 300 },
  { model: 'ribolens-splice', length: 30_000 },
  { model: 'ribolens-splice', length: 12_000, scanned: 8 },
  { model: 'pangolin', length: 1000 },
  { model: 'pangolin', length: 12_000, scanned: 2 },
  { model: 'ribonanzanet', length: 100 },
  { model: 'spotrna', length: 76 },
  { model: 'rnaernie', length: 100 },
];

const MOST_RUNS = 5;
/** No further warm run is begun once they have taken this long. */
const ENOUGH_MS = 300;

export interface Timing {
  work: string;
  /** With the loading and compiling of the model, and on a GPU its check against WebAssembly. */
  firstMs: number;
  /** The median of the later runs. */
  warmMs: number;
}

let state = 1;

/** A new one each time, since the folding engine remembers its last. */
function randomRecord(length: number): SequenceRecord {
  const base = (): string => 'ACGU'[(state = Math.imul(state, 1664525) + 1013904223) >>> 30];
  return { id: 'benchmark', sequence: Array.from({ length }, base).join(''), warnings: [] };
}

function titleOf({ length, records, scanned }: Workload, { name }: ModelInfo): string {
  if (scanned) return `${name}, a scan of ${3 * scanned} variants`;
  return `${name}, ${records ? `${records} RNAs of ` : ''}${formatCount(length)}\u00a0nt`;
}

async function timeOnce(
  models: ModelLibrary,
  { length, records = 1, scanned }: Workload,
  { id: model, analysis, origin }: ModelInfo,
  task: Task<unknown>,
): Promise<number> {
  const inputs = Array.from({ length: records }, () => randomRecord(length));
  const options = analysis === 'splice' ? { usage: origin === 'bundled' } : undefined;
  const region = { start: length / 2, end: length / 2 + (scanned ?? 0) };
  const start = performance.now();
  const results = mapConcurrent(
    inputs,
    () => concurrencyFor(models.runtime.backend, origin),
    (record): Promise<unknown> =>
      scanned
        ? scanRegion(models, { record, region, model }, task)
        : analyse(models, { analysis, model, record, options }, task),
  );
  while (!(await results.next()).done);
  return performance.now() - start;
}

export const run: JobHandler<undefined, Timing[]> = async (_, { library, task }) => {
  const models = await library();
  const timings: Timing[] = [];
  for (const [index, workload] of WORKLOADS.entries()) {
    const info = findModel(workload.model)!;
    if (info.origin === 'published' && !(await models.store.state(info)).ready) continue;
    // The bar moves on by rows, since each is run several times.
    const still = { progress: () => subtask(task, index, WORKLOADS.length).progress(0) };
    const timed = (): Promise<number> => timeOnce(models, workload, info, still);
    const firstMs = await timed();
    const warm: number[] = [];
    const end = performance.now() + ENOUGH_MS;
    do warm.push(await timed());
    while (warm.length < MOST_RUNS && performance.now() < end);
    const warmMs = warm.toSorted((a, b) => a - b)[warm.length >> 1];
    timings.push({ work: titleOf(workload, info), firstMs, warmMs });
    if (info.origin === 'published') models.forget(info);
  }
  return timings;
};
