import { N, slicePadded, type Bases, type Range } from '../bio/sequence.ts';
import type { WindowModel } from './models/fixedWindow.ts';
import { inBatches, windowAt } from './sliding.ts';
import type { Task } from './task.ts';

/** Positions and letters follow the sequence as given, whichever strand the model reads. */
export interface Mutagenesis {
  /** The bases that were changed. */
  range: Range;
  /** For each output, mutant minus reference: positions x A, C, G, T. The base itself has 0. */
  deltas: Float32Array[];
  /** For each output, a logo's letter heights: the mean loss on changing each base. NaN at N. */
  importance: Float32Array[];
}

const ALL_BASES = [0, 1, 2, 3];

function importanceOf(deltas: Float32Array, bases: Bases): Float32Array {
  return Float32Array.from(bases, (base, i) =>
    base === N ? NaN : -deltas.subarray(4 * i, 4 * i + 4).reduce((a, b) => a + b) / 3,
  );
}

/**
 * Scores every substitution in the window whose anchor is on `position`, or in the part of it that
 * `region` covers. Padding is never changed.
 */
export async function mutagenise(
  model: WindowModel,
  bases: Bases,
  { position, region }: { position: number; region?: Range },
  task: Task<Mutagenesis>,
): Promise<Mutagenesis> {
  const window = windowAt(model, position);
  const start = Math.max(window.start, 0, region?.start ?? 0);
  const end = Math.max(start, Math.min(window.end, bases.length, region?.end ?? Infinity));
  const original = bases.subarray(start, end);
  const wildType = slicePadded(bases, window);
  const reference = await model.predict([wildType]);

  const mutants = [...original].flatMap((own, offset) =>
    ALL_BASES.filter((base) => base !== own).map((base) => ({ offset, base })),
  );
  const deltas = Array.from({ length: model.outputs }, () =>
    Float32Array.from({ length: 4 * original.length }, (_, i) =>
      original[i >> 2] === i % 4 ? 0 : NaN,
    ),
  );
  const soFar = (): Mutagenesis => ({
    range: { start, end },
    deltas: deltas.map((values) => values.slice()),
    importance: deltas.map((values) => importanceOf(values, original)),
  });

  const mutantWindow = (index: number): Bases =>
    wildType.with(start + mutants[index].offset - window.start, mutants[index].base);
  for await (const { done, rows } of inBatches(model, mutants.length, mutantWindow)) {
    for (const [index, outputs] of rows) {
      const { offset, base } = mutants[index];
      outputs.forEach((value, k) => (deltas[k][4 * offset + base] = value - reference[k]));
    }
    await task.progress(done / mutants.length, soFar);
  }
  return soFar();
}
