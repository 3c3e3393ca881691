import { N, type Bases } from './sequence.ts';

/** Two paired positions, i < j. */
export interface Pair {
  i: number;
  j: number;
}

export interface ScoredPair extends Pair {
  p: number;
}

/** Every pair over `PROBABILITY_FLOOR`, as parallel arrays sorted by i and then j. */
export interface PairProbabilities {
  i: Uint32Array;
  j: Uint32Array;
  p: Float32Array;
}

export interface Structure {
  /** The called pairs, sorted by i. A base has one partner at most. */
  pairs: ScoredPair[];
  probabilities: PairProbabilities;
}

export const PROBABILITY_FLOOR = 0.001;

/** AU, GC or GU, in either order. */
export function isCanonical(a: number, b: number): boolean {
  return a !== N && b !== N && (a + b === 3 || a + b === 5);
}

export function isCanonicalPair(bases: Bases, { i, j }: Pair): boolean {
  return isCanonical(bases[i], bases[j]);
}

export function crosses(a: Pair, b: Pair): boolean {
  return (a.i < b.i && b.i < a.j && a.j < b.j) || (b.i < a.i && a.i < b.j && b.j < a.j);
}

/** Each base's partner, or -1. */
export function partnersOf(pairs: readonly Pair[], length: number): Int32Array {
  const partners = new Int32Array(length).fill(-1);
  for (const { i, j } of pairs) {
    partners[i] = j;
    partners[j] = i;
  }
  return partners;
}

/** Collects the pairs over the floor, looking at most `span` bases ahead of each base. */
export function collectProbabilities(
  length: number,
  probability: (i: number, j: number) => number,
  span = length,
): PairProbabilities {
  const [is, js, ps]: number[][] = [[], [], []];
  for (let i = 0; i < length; i++) {
    for (let j = i + 1; j < Math.min(length, i + span + 1); j++) {
      const p = probability(i, j);
      if (p > PROBABILITY_FLOOR) {
        is.push(i);
        js.push(j);
        ps.push(p);
      }
    }
  }
  return { i: Uint32Array.from(is), j: Uint32Array.from(js), p: Float32Array.from(ps) };
}

export function listProbabilities({ i, j, p }: PairProbabilities): ScoredPair[] {
  return Array.from(p, (value, k) => ({ i: i[k], j: j[k], p: value }));
}

/** The pairs over the floor, from a list in any order. */
export function packProbabilities(pairs: readonly ScoredPair[]): PairProbabilities {
  const kept = pairs.filter(({ p }) => p > PROBABILITY_FLOOR);
  kept.sort((a, b) => a.i - b.i || a.j - b.j);
  return {
    i: Uint32Array.from(kept, ({ i }) => i),
    j: Uint32Array.from(kept, ({ j }) => j),
    p: Float32Array.from(kept, ({ p }) => p),
  };
}

export function filterProbabilities(
  { i, j, p }: PairProbabilities,
  keep: (pair: Pair) => boolean,
): PairProbabilities {
  const kept = (_: number, k: number): boolean => keep({ i: i[k], j: j[k] });
  return { i: i.filter(kept), j: j.filter(kept), p: p.filter(kept) };
}

/** Zero for a pair under the floor. The two positions may come in either order. */
export function probabilityOf({ i, j, p }: PairProbabilities, a: number, b: number): number {
  const [first, second] = a < b ? [a, b] : [b, a];
  let [low, high] = [0, p.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (i[middle] < first || (i[middle] === first && j[middle] < second)) low = middle + 1;
    else high = middle;
  }
  return i[low] === first && j[low] === second ? p[low] : 0;
}

/** The probability that each base is paired. */
export function pairedness({ i, j, p }: PairProbabilities, length: number): Float32Array {
  const paired = new Float32Array(length);
  p.forEach((value, k) => {
    paired[i[k]] += value;
    paired[j[k]] += value;
  });
  return paired.map((value) => Math.min(value, 1));
}

/** Takes the pairs over the threshold, strongest first, while both bases are free. */
export function callPairs({ i, j, p }: PairProbabilities, threshold: number): ScoredPair[] {
  const candidates: ScoredPair[] = [];
  p.forEach((value, k) => {
    if (value > threshold) candidates.push({ i: i[k], j: j[k], p: value });
  });
  const taken = new Set<number>();
  const called: ScoredPair[] = [];
  for (const pair of candidates.sort((a, b) => b.p - a.p)) {
    if (taken.has(pair.i) || taken.has(pair.j)) continue;
    taken.add(pair.i).add(pair.j);
    called.push(pair);
  }
  return called.sort((a, b) => a.i - b.i);
}

/** As `callPairs`, leaving out any pair that crosses a stronger one. */
export function callNestedPairs(probabilities: PairProbabilities, threshold: number): ScoredPair[] {
  const called = callPairs(probabilities, threshold);
  const partners = new Map<number, number>();
  const nests = ({ i, j }: Pair): boolean => {
    for (let k = i + 1; k < j; k++) {
      const partner = partners.get(k) ?? k;
      if (partner < i || partner > j) return false;
    }
    return true;
  };
  for (const pair of called.toSorted((a, b) => b.p - a.p)) {
    if (nests(pair)) partners.set(pair.i, pair.j).set(pair.j, pair.i);
  }
  return called.filter(({ i }) => partners.has(i));
}
