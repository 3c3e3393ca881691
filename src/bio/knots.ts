import {
  callNestedPairs,
  callPairs,
  probabilityOf,
  type PairProbabilities,
  type ScoredPair,
} from './pairs.ts';

/** Pairs count as one stem if both of their bases lie this near each other's. */
const STEM_REACH = 4;
/** A lone tertiary pair, such as tRNA's G19-C56, has no stem to help it, so it counts as this many. */
const LONE_WEIGHT = 3;

/**
 * As `callPairs`, but a pair that crosses a stronger one must have `support`: the sum of its
 * probability and those of the crossing pairs in its stem. Most false knots are a weak stem's tip.
 */
export function callSupportedPairs(
  probabilities: PairProbabilities,
  threshold: number,
  support: number,
): ScoredPair[] {
  const called = callPairs(probabilities, threshold);
  const nested = new Set(callNestedPairs(probabilities, threshold).map(({ i }) => i));
  const crossing = called.filter(({ i }) => !nested.has(i));

  function supportOf({ i, j, p }: ScoredPair): number {
    const stem = crossing
      .filter((other) => Math.max(Math.abs(other.i - i), Math.abs(other.j - j)) <= STEM_REACH)
      .reduce((sum, other) => sum + other.p, 0);
    const stacked =
      probabilityOf(probabilities, i + 1, j - 1) + probabilityOf(probabilities, i - 1, j + 1);
    return stacked < p / LONE_WEIGHT ? Math.max(stem, LONE_WEIGHT * p) : stem;
  }
  return called.filter((pair) => nested.has(pair.i) || supportOf(pair) >= support);
}
