import { callNestedPairs, pairedness, type PairProbabilities } from '../../../bio/pairs.ts';
import { oneHot, type Bases, type Range } from '../../../bio/sequence.ts';
import type { Feeds } from '../../runtime/types.ts';

/** The networks were trained on a dot-bracket string called at this probability. */
const BRACKET_THRESHOLD = 0.3;

/** Four values a base: `(`, `)` or `.` as one-hot, then the probability of being paired. */
export function baseFeatures(probabilities: PairProbabilities, length: number): Float32Array {
  const features = new Float32Array(4 * length);
  pairedness(probabilities, length).forEach((p, k) => {
    features.set([0, 0, 1, p], 4 * k);
  });
  for (const { i, j } of callNestedPairs(probabilities, BRACKET_THRESHOLD)) {
    features.set([1, 0, 0], 4 * i);
    features.set([0, 1, 0], 4 * j);
  }
  return features;
}

/** The inputs of both RNA networks, for any range of a folded sequence. */
export function foldFeeds(bases: Bases, probabilities: PairProbabilities): (range: Range) => Feeds {
  const features = baseFeatures(probabilities, bases.length);
  const { i, j, p } = probabilities;
  return ({ start, end }) => {
    const length = end - start;
    const pairs = new Float32Array(length * length);
    for (let k = 0; k < p.length && i[k] < end; k++) {
      if (i[k] < start || j[k] >= end) continue;
      pairs[(i[k] - start) * length + j[k] - start] = p[k];
      pairs[(j[k] - start) * length + i[k] - start] = p[k];
    }
    return {
      bases: { data: oneHot(bases.subarray(start, end), 'last'), dims: [1, length, 4] },
      fold: { data: features.slice(4 * start, 4 * end), dims: [1, length, 4] },
      pairs: { data: pairs, dims: [1, length, length] },
    };
  };
}
