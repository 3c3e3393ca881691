import { collectProbabilities, type PairProbabilities } from '../pairs.ts';
import type { Bases } from '../sequence.ts';
import { Inside } from './inside.ts';
import { Outside } from './outside.ts';
import type { Scores } from './parameters.ts';
import { Problem, UnsatisfiableError, type FoldOptions } from './problem.ts';

export interface Ensemble {
  logPartition: number;
  probabilities: PairProbabilities;
}

/** Keeps a value and its derivative both within a double's range, with room to spare. */
const LARGEST_WEIGHT = 1e280;

function insideOf(problem: Problem, scores: Scores): Inside {
  // Natural RNA needs no shrinking; hundreds of GC pairs in a row do.
  for (let shrink = 0; shrink * problem.span < 700 * 8; shrink += 300 / problem.span) {
    const inside = new Inside(problem, scores, shrink);
    if (inside.logPartition === -Infinity) throw new UnsatisfiableError();
    if (inside.closed.every((weight) => weight < LARGEST_WEIGHT)) return inside;
  }
  throw new RangeError('The folding scores are too large to add up.');
}

/** The probability of each pair, over all structures. */
export function foldEnsemble(bases: Bases, scores: Scores, options: FoldOptions = {}): Ensemble {
  const problem = new Problem(bases, options);
  const inside = insideOf(problem, scores);
  const outside = new Outside(inside);
  const probability = (i: number, j: number): number => outside.probability(i, j);
  return {
    logPartition: inside.logPartition,
    probabilities: collectProbabilities(bases.length, probability, problem.span),
  };
}

/** How often each term is used, on average over all structures: half of the training gradient. */
export function expectedCounts(
  bases: Bases,
  scores: Scores,
  options: FoldOptions = {},
): { logPartition: number; counts: Float64Array } {
  const inside = insideOf(new Problem(bases, options), scores);
  return { logPartition: inside.logPartition, counts: new Outside(inside, true).counts };
}
