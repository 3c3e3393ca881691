import { analyse } from '../../analysis/analyse.ts';
import { findModel } from '../../inference/models/catalogue.ts';
import { subtask } from '../../inference/task.ts';
import type { JobHandler } from './types.ts';

const WORK = [
  { analysis: 'reactivity', model: 'ribolens-reactivity', length: 200 },
  { analysis: 'structure', model: 'ribolens-structure', length: 200 },
  { analysis: 'structure', model: 'ribolens-fold', length: 500 },
  { analysis: 'splice', model: 'ribolens-splice', length: 30_000 },
] as const;

const MOST_RUNS = 5;
/** No further warm run is begun once they have taken this long. */
const ENOUGH_MS = 500;

export interface Timing {
  model: string;
  length: number;
  /** With the loading and compiling of the model. */
  firstMs: number;
  /** The median of the later runs. */
  warmMs: number;
}

function madeUpSequence(length: number, seed: number): string {
  let state = seed;
  const base = (): string => 'ACGU'[(state = Math.imul(state, 1664525) + 1013904223) >>> 30];
  return Array.from({ length }, base).join('');
}

export const run: JobHandler<undefined, Timing[]> = async (_, { library, task }) => {
  const models = await library();
  const timings: Timing[] = [];
  let seed = 0;
  for (const [index, { analysis, model, length }] of WORK.entries()) {
    const timed = async (): Promise<number> => {
      await subtask(task, index, WORK.length).progress(0);
      // A new sequence for each run, since the folding engine remembers its last.
      const record = { id: 'benchmark', sequence: madeUpSequence(length, ++seed), warnings: [] };
      const start = performance.now();
      await analyse(models, { analysis, model, record });
      return performance.now() - start;
    };
    const firstMs = await timed();
    const warm: number[] = [];
    const end = performance.now() + ENOUGH_MS;
    do warm.push(await timed());
    while (warm.length < MOST_RUNS && performance.now() < end);
    const warmMs = warm.toSorted((a, b) => a - b)[warm.length >> 1];
    timings.push({ model: findModel(model)?.name ?? model, length, firstMs, warmMs });
  }
  return timings;
};
