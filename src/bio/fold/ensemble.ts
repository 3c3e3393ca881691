import type { PairProbabilities } from '../pairs.ts';
import type { Bases } from '../sequence.ts';
import { encodeProblem, runKernel } from './kernel.ts';
import type { Scores } from './parameters.ts';
import { UnsatisfiableError, type FoldOptions } from './problem.ts';

export interface Ensemble {
  logPartition: number;
  probabilities: PairProbabilities;
}

function logPartitionOf([logPartition]: Float64Array): number {
  if (logPartition === -Infinity) throw new UnsatisfiableError();
  if (Number.isNaN(logPartition)) {
    throw new RangeError('The folding scores are too large to add up.');
  }
  return logPartition;
}

/** Reads the kernel's output for `pairs`. */
export function decodeEnsemble(output: Float64Array): Ensemble {
  const count = (output.length - 1) / 3;
  const [i, j, p] = [new Uint32Array(count), new Uint32Array(count), new Float32Array(count)];
  for (let k = 0; k < count; k++) {
    i[k] = output[3 * k + 1];
    j[k] = output[3 * k + 2];
    p[k] = output[3 * k + 3];
  }
  return { logPartition: logPartitionOf(output), probabilities: { i, j, p } };
}

/** The probability of each pair, over all structures. */
export function foldEnsemble(bases: Bases, scores: Scores, options: FoldOptions = {}): Ensemble {
  return decodeEnsemble(runKernel(encodeProblem(bases, scores, options, 'pairs')));
}

/** How often each term is used, on average over all structures: half of the training gradient. */
export function expectedCounts(
  bases: Bases,
  scores: Scores,
  options: FoldOptions = {},
): { logPartition: number; counts: Float64Array } {
  const output = runKernel(encodeProblem(bases, scores, options, 'counts'));
  return { logPartition: logPartitionOf(output), counts: output.slice(1) };
}
