import { N, type Bases } from '../../bio/sequence.ts';
import type { Task } from '../task.ts';

export interface Embedding {
  /** The length of each vector. */
  width: number;
  /** One vector a base: length x width. */
  perBase: Float32Array;
  /** The mean over the bases. */
  mean: Float32Array;
}

/** Reads the probabilities of A, C, G and U, four values a position that sum to 1. */
export interface MaskedBaseModel {
  /** Hides all of `positions` at once and predicts them, in the order given. */
  fill(bases: Bases, positions: readonly number[], task: Task): Promise<Float32Array>;
  /** Hides and predicts each base in turn, at the cost of one pass of the network a base. */
  scan(bases: Bases, task: Task<Float32Array>): Promise<Float32Array>;
}

export interface EmbeddingModel {
  embed(bases: Bases, task: Task): Promise<Embedding>;
  /** Absent from a model that cannot predict masked bases. */
  masked?: MaskedBaseModel;
}

export interface Likelihood {
  /** The natural log of the probability of each base, given the others. NaN at N. */
  logLikelihood: Float32Array;
  /** log P(A, C, G or U) minus log P(the base that is there): length x 4. NaN at N. */
  substitutions: Float32Array;
}

export function embeddingOf(perBase: Float32Array, width: number): Embedding {
  const sums = new Float64Array(width);
  perBase.forEach((value, index) => (sums[index % width] += value));
  const length = perBase.length / width;
  return { width, perBase, mean: Float32Array.from(sums, (sum) => sum / length) };
}

/** Scores a sequence, and every substitution in it, by the probabilities from `scan`. */
export function likelihoodOf(bases: Bases, probabilities: Float32Array): Likelihood {
  const logLikelihood = Float32Array.from(bases, (base, i) =>
    base === N ? NaN : Math.log(probabilities[4 * i + base]),
  );
  const substitutions = probabilities.map(
    (p, index) => Math.fround(Math.log(p)) - logLikelihood[index >> 2],
  );
  return { logLikelihood, substitutions };
}
