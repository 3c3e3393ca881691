/** The pairs that the structure network scores, about five a base, and what it is told of each. */
import { isCanonical, pairedness, type PairProbabilities } from '../../../bio/pairs.ts';
import type { Bases } from '../../../bio/sequence.ts';

export const CANDIDATE_FEATURES = 20;

const SHORTEST_SPAN = 3;
/** A fold's pair brings in the cell so many steps along its helix, if it is this probable. */
const FIRST_FLOORS = [0.01, 0.05, 0.2, 0.2];
const SECOND_FLOORS = [0.02, 0.3];
const SHORTEST_STEM = 3;
/** The best stems are added until they have brought this many new pairs for each base. */
const STEM_PAIRS_A_BASE = 1.5;

export interface Candidates {
  /** Both bases of each candidate, sorted by i and then j. */
  ends: Int32Array;
  /** The next candidate inward and outward along the helix, counted from 1; 0 for none. */
  stacked: Int32Array;
  features: Float32Array;
}

type PairMap = (i: number, j: number) => number;

/** Rough stability of GC, AU and GU; 0 for any other pair. */
function strength(a: number, b: number): number {
  if (!isCanonical(a, b)) return 0;
  return a + b === 5 ? 0.3 : a === 1 || b === 1 ? 1.5 : 0.8;
}

function asMap({ i, j, p }: PairProbabilities, length: number): PairMap {
  const map = new Float32Array(length * length);
  p.forEach((value, k) => (map[i[k] * length + j[k]] = value));
  return (a, b) => (a < 0 || b >= length ? 0 : map[a * length + b]);
}

/** How many of a fold's pairs are expected to cross (i, j), from a summed-area table. */
function crossings({ i, j, p }: PairProbabilities, length: number): PairMap {
  const side = length + 1;
  const sums = new Float64Array(side * side);
  p.forEach((value, k) => (sums[(i[k] + 1) * side + j[k] + 1] = value));
  for (let a = 1; a < side; a++) {
    for (let b = 1, row = 0; b < side; b++) {
      row += sums[a * side + b];
      sums[a * side + b] = sums[(a - 1) * side + b] + row;
    }
  }
  const box = (top: number, bottom: number, left: number, right: number): number =>
    sums[bottom * side + right] -
    sums[top * side + right] -
    sums[bottom * side + left] +
    sums[top * side + left];
  return (a, b) => Math.max(box(0, a, a + 1, b) + box(a + 1, b, b + 1, length), 0);
}

/** The canonical pairs that follow (i, j) without a break: inward for step 1, outward for -1. */
function runFrom(bases: Bases, i: number, j: number, step: number): { size: number; sum: number } {
  const run = { size: 0, sum: 0 };
  for (let a = i + step, b = j - step; a >= 0 && b < bases.length; a += step, b -= step) {
    if (b - a <= SHORTEST_SPAN || !isCanonical(bases[a], bases[b])) break;
    run.size++;
    run.sum += strength(bases[a], bases[b]);
  }
  return run;
}

/** Every unbroken stem by its outer pair. Strong, near ones on free bases come first. */
function rankedStems(bases: Bases, paired: Float32Array): { i: number; j: number; size: number }[] {
  const stems = [];
  for (let i = 0; i < bases.length; i++) {
    for (let j = i + SHORTEST_SPAN + 1; j < bases.length; j++) {
      if (!isCanonical(bases[i], bases[j])) continue;
      if (i > 0 && j + 1 < bases.length && isCanonical(bases[i - 1], bases[j + 1])) continue;
      const size = 1 + runFrom(bases, i, j, 1).size;
      if (size < SHORTEST_STEM) continue;
      let score = -0.8 * Math.log(j - i + 10);
      for (let k = 0; k < size; k++)
        score += strength(bases[i + k], bases[j - k]) * (1 - (paired[i + k] + paired[j - k]) / 4);
      stems.push({ i, j, size, score });
    }
  }
  return stems.sort((a, b) => b.score - a.score);
}

/** Indices into the flattened map, in order. */
function chooseCells(bases: Bases, first: PairProbabilities, second: PairProbabilities): number[] {
  const { length } = bases;
  const cells = new Set<number>();
  const add = (i: number, j: number): void => {
    if (i >= 0 && j < length && j - i >= SHORTEST_SPAN) cells.add(i * length + j);
  };
  const addFold = ({ i, j, p }: PairProbabilities, floors: number[]): void => {
    p.forEach((value, k) => {
      for (let steps = 0; value >= floors[steps]; steps++) {
        add(i[k] + steps, j[k] - steps);
        add(i[k] - steps, j[k] + steps);
      }
    });
  };
  addFold(first, FIRST_FLOORS);
  addFold(second, SECOND_FLOORS);
  const most = cells.size + STEM_PAIRS_A_BASE * length;
  for (const { i, j, size } of rankedStems(bases, pairedness(first, length))) {
    if (cells.size >= most) break;
    for (let k = 0; k < size; k++) add(i + k, j - k);
  }
  return [...cells].sort((a, b) => a - b);
}

const logOdds = (p: number): number => Math.log((p + 5e-4) / (1.01 - p));

/**
 * The pairs of the engine's fold; those of a second fold with the first one's paired bases held
 * unpaired, which may cross it; the cells that extend either's helices; and the best other stems.
 */
export function findCandidates(
  bases: Bases,
  first: PairProbabilities,
  second: PairProbabilities,
): Candidates {
  const { length } = bases;
  const cells = chooseCells(bases, first, second);
  const numbers = new Map(cells.map((cell, k) => [cell, k + 1]));
  const numberOf: PairMap = (i, j) => (j < length ? (numbers.get(i * length + j) ?? 0) : 0);
  const [p, q] = [first, second].map((fold) => asMap(fold, length));
  const [acrossP, acrossQ] = [first, second].map((fold) => crossings(fold, length));

  const ends = new Int32Array(2 * cells.length);
  const stacked = new Int32Array(2 * cells.length);
  const features = new Float32Array(CANDIDATE_FEATURES * cells.length);
  cells.forEach((cell, k) => {
    const [i, j] = [Math.floor(cell / length), cell % length];
    ends.set([i, j], 2 * k);
    stacked.set([numberOf(i + 1, j - 1), numberOf(i - 1, j + 1)], 2 * k);
    const own = strength(bases[i], bases[j]);
    const [inward, outward] = [runFrom(bases, i, j, 1), runFrom(bases, i, j, -1)];
    const described = [
      logOdds(p(i, j)) / 3 + 1,
      2 * p(i, j),
      logOdds(q(i, j)) / 3 + 2,
      2 * q(i, j),
      // The pairs that a bulge would join it to, inside and outside, and its slipped neighbours.
      Math.sqrt(p(i + 1, j - 2) + p(i + 2, j - 1)),
      Math.sqrt(p(i - 1, j + 2) + p(i - 2, j + 1)),
      Math.sqrt(p(i + 1, j) + p(i, j - 1) + p(i - 1, j) + p(i, j + 1)),
      Math.log1p(acrossP(i, j)),
      Math.min(acrossP(i, j), 1),
      Math.log1p(acrossQ(i, j)),
      own,
      Number(own > 0),
      Math.log1p(inward.size),
      Math.log1p(outward.size),
      Math.min(inward.sum, 12) / 3,
      Math.min(outward.sum, 12) / 3,
      own > 0 ? Math.min(inward.sum + own + outward.sum, 15) / 3 - 1 : -1,
      Math.log(Math.min(j - i + 1, 300) / 30),
      6 / (j - i + 1),
      Number(j - i === SHORTEST_SPAN),
    ];
    features.set(described, CANDIDATE_FEATURES * k);
  });
  return { ends, stacked, features };
}
