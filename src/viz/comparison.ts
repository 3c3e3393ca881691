import type { Pair, PairProbabilities } from '../bio/pairs.ts';
import { encode } from '../bio/sequence.ts';

/** Moves a second data set's values onto the first's positions; NaN where a base was deleted. */
export function alignValues(
  values: Float32Array,
  length: number,
  alignment?: Int32Array,
): Float32Array {
  if (!alignment && values.length === length) return values;
  const aligned = new Float32Array(length).fill(NaN);
  values.forEach((value, k) => {
    const position = alignment ? alignment[k] : k;
    if (position >= 0 && position < length) aligned[position] = value;
  });
  return aligned;
}

/** Pairs of inserted bases have no place on the axis, and are left out. */
export function alignPairs<P extends Pair>(pairs: readonly P[], alignment?: Int32Array): P[] {
  if (!alignment) return [...pairs];
  return pairs
    .map((pair) => ({ ...pair, i: alignment[pair.i], j: alignment[pair.j] }))
    .filter(({ i, j }) => i >= 0 && j >= 0);
}

export function alignProbabilities(
  probabilities: PairProbabilities,
  alignment?: Int32Array,
): PairProbabilities {
  if (!alignment) return probabilities;
  const { i, j, p } = probabilities;
  const kept = (_: number, k: number): boolean => alignment[i[k]] >= 0 && alignment[j[k]] >= 0;
  const move = (position: number): number => alignment[position];
  return { i: i.filter(kept).map(move), j: j.filter(kept).map(move), p: p.filter(kept) };
}

/** What the second sequence has wherever it differs. An insertion joins the base before it. */
export function findChanges(
  first: string,
  second: string,
  alignment?: Int32Array,
): Map<number, string> {
  const [a, b] = [encode(first), encode(second)];
  const changes = new Map<number, string>();
  let next = 0;
  let leading = '';
  const deleteUpTo = (end: number): void => {
    for (; next < end; next++) changes.set(next, '');
  };
  for (let k = 0; k < second.length; k++) {
    const position = alignment ? alignment[k] : k;
    if (position >= 0 && position < first.length) {
      deleteUpTo(position);
      if (leading || a[position] !== b[k]) changes.set(position, leading + second[k]);
      [next, leading] = [position + 1, ''];
    } else if (next === 0) leading += second[k];
    else changes.set(next - 1, (changes.get(next - 1) ?? first[next - 1]) + second[k]);
  }
  deleteUpTo(first.length);
  return changes;
}
