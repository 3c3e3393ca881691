import { collectProbabilities, type PairProbabilities } from '../../../bio/pairs.ts';
import type { Bases } from '../../../bio/sequence.ts';
import type { InferenceSession } from '../../runtime/types.ts';
import { foldFeeds } from '../ribolens-fold/features.ts';
import { CANDIDATE_FEATURES, findCandidates } from './candidates.ts';

/** The transformer's attention heads, each with a score for every two bases. */
const HEADS = 4;

/** The network's probabilities for one sequence or domain, given its two folds. */
export async function runNetwork(
  session: InferenceSession,
  bases: Bases,
  folds: { first: PairProbabilities; second: PairProbabilities },
): Promise<PairProbabilities> {
  const { length } = bases;
  const { ends, stacked, features } = findCandidates(bases, folds.first, folds.second);
  const count = ends.length / 2;
  if (count === 0) return folds.first;

  const { probabilities, partners } = await session.run(
    {
      ...foldFeeds(bases, folds.first)({ start: 0, end: length }),
      ends: { data: ends, dims: [count, 2] },
      stacked: { data: stacked, dims: [count, 2] },
      features: { data: features, dims: [count, CANDIDATE_FEATURES] },
    },
    { largestTensorBytes: 4 * length * Math.max(HEADS * length, 2 * count) },
  );
  const scored = new Float32Array(length * length).fill(-1);
  probabilities.data.forEach((p, k) => (scored[ends[2 * k] * length + ends[2 * k + 1]] = p));
  // Any other pair, such as a lone tertiary one, gets the geometric mean of its bases' guesses.
  return collectProbabilities(length, (i, j) =>
    scored[i * length + j] >= 0
      ? scored[i * length + j]
      : Math.sqrt(partners.data[i * length + j] * partners.data[j * length + i]),
  );
}
