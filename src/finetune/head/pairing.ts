import { isCanonical } from '../../bio/pairs.ts';
import type { Bases } from '../../bio/sequence.ts';
import { itemCount } from '../task.ts';

/**
 * Scores a pair as the dot product of a vector from each base, plus a learned term for each of
 * three things that neither base knows alone: their letters, the canonical pairs that could stack
 * on them, and their distance.
 */
export interface Pairing {
  outputs: number;
  rank: number;
  /** Where its terms start among the head's weights: `PAIR_TERMS` for each output. */
  offset: number;
}

export const LETTER_TERMS = 25;
const RUNS = 6;
const STACK_TERMS = 2 * RUNS * RUNS;
const DISTANCE_TERMS = 20;
export const PAIR_TERMS = LETTER_TERMS + STACK_TERMS + DISTANCE_TERMS;

/** Terms count this many times over, so that they learn as fast as a layer's many weights. */
export const TERM_GAIN = 8;

/** The three terms of each pair. */
export function termsOf(bases: Bases): Uint8Array {
  const { length } = bases;
  const terms = new Uint8Array(3 * itemCount('pair', length));
  const distances = new Uint8Array(length).map((_, apart) =>
    Math.min(apart <= 6 ? apart : 1 + Math.floor(2 * Math.log2(apart)), DISTANCE_TERMS - 1),
  );
  const run = (i: number, j: number, step: number): number => {
    let n = 0;
    for (i += step, j -= step; n < RUNS - 1 && i >= 0 && j < length && j - i > 3; n++) {
      if (!isCanonical(bases[i], bases[j])) break;
      i += step;
      j -= step;
    }
    return n;
  };
  for (let i = 0, at = 0; i < length; i++) {
    for (let j = i + 1; j < length; j++) {
      const canonical = isCanonical(bases[i], bases[j]) ? 1 : 0;
      terms[at++] = bases[i] * 5 + bases[j];
      terms[at++] = LETTER_TERMS + (canonical * RUNS + run(i, j, 1)) * RUNS + run(i, j, -1);
      terms[at++] = LETTER_TERMS + STACK_TERMS + distances[j - i];
    }
  }
  return terms;
}

/** `vectors` holds, for each base and output, its vector as the 5' base and then as the 3' base. */
export function scorePairs(
  { outputs, rank, offset }: Pairing,
  w: Float32Array,
  vectors: Float32Array,
  terms: Uint8Array,
): Float32Array {
  const stride = 2 * rank * outputs;
  const length = vectors.length / stride;
  const scores = new Float32Array((terms.length / 3) * outputs);
  for (let out = 0; out < outputs; out++) {
    const table = offset + out * PAIR_TERMS;
    for (let i = 0, pair = 0; i < length; i++) {
      const a = i * stride + 2 * rank * out;
      for (let j = i + 1; j < length; j++, pair++) {
        const b = j * stride + 2 * rank * out + rank;
        let sum = 0;
        for (let t = 3 * pair; t < 3 * pair + 3; t++) sum += TERM_GAIN * w[table + terms[t]];
        for (let k = 0; k < rank; k++) sum += vectors[a + k] * vectors[b + k];
        scores[pair * outputs + out] = sum;
      }
    }
  }
  return scores;
}

/** Adds to the terms' gradient, and gives that of the vectors. */
export function backPairs(
  { outputs, rank, offset }: Pairing,
  vectors: Float32Array,
  terms: Uint8Array,
  slopes: Float32Array,
  gradient: Float32Array,
): Float32Array {
  const stride = 2 * rank * outputs;
  const length = vectors.length / stride;
  const dVectors = new Float32Array(vectors.length);
  for (let out = 0; out < outputs; out++) {
    const table = offset + out * PAIR_TERMS;
    for (let i = 0, pair = 0; i < length; i++) {
      const a = i * stride + 2 * rank * out;
      for (let j = i + 1; j < length; j++, pair++) {
        const slope = slopes[pair * outputs + out];
        if (slope === 0) continue;
        const b = j * stride + 2 * rank * out + rank;
        for (let t = 3 * pair; t < 3 * pair + 3; t++)
          gradient[table + terms[t]] += TERM_GAIN * slope;
        for (let k = 0; k < rank; k++) {
          dVectors[a + k] += slope * vectors[b + k];
          dVectors[b + k] += slope * vectors[a + k];
        }
      }
    }
  }
  return dVectors;
}
