import { alignSequences, MAX_ALIGNMENT_CELLS } from './alignment.ts';
import type { Bases, Range } from './sequence.ts';

/** Two sequences too long to align are matched base for base if they are this much alike. */
const ALIKE = 0.9;

function areAlike(a: Bases, b: Bases): boolean {
  if (a.length !== b.length) return false;
  return a.reduce((same, base, k) => same + Number(base === b[k]), 0) >= ALIKE * a.length;
}

/**
 * For each base of the second sequence, its position in the first, or -1. Equal ends are matched
 * first, so two alleles of a long gene need only a short alignment.
 */
export function correspondence(first: Bases, second: Bases): Int32Array {
  const shortest = Math.min(first.length, second.length);
  let [head, tail] = [0, 0];
  while (head < shortest && first[head] === second[head]) head++;
  while (head + tail < shortest && first.at(-1 - tail) === second.at(-1 - tail)) tail++;
  const [a, b] = [first, second].map((bases) => bases.subarray(head, bases.length - tail));

  const shift = first.length - second.length;
  const positions = Int32Array.from(second, (_, k) => (k < head ? k : k + shift));
  if (a.length * b.length > MAX_ALIGNMENT_CELLS && areAlike(a, b)) return positions;
  for (const column of alignSequences(a, b).columns) {
    if (column.b !== null) positions[head + column.b] = column.a === null ? -1 : head + column.a;
  }
  return positions;
}

/** The part of the second sequence that stands for a range of the first. It may be empty. */
export function correspondingRange({ start, end }: Range, alignment?: Int32Array): Range {
  if (!alignment) return { start, end };
  const inside = (position: number): boolean => position >= start && position < end;
  return {
    start: Math.max(alignment.findIndex(inside), 0),
    end: alignment.findLastIndex(inside) + 1,
  };
}

/** The positions in the second sequence of those bases of the first that it has. */
export function correspondingPositions(
  positions: readonly number[],
  alignment?: Int32Array,
): number[] {
  if (!alignment || positions.length === 0) return [...positions];
  const wanted = new Set(positions);
  const found: number[] = [];
  alignment.forEach((position, k) => {
    if (wanted.has(position)) found.push(k);
  });
  return found;
}
