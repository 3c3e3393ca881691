import { alphabetOf } from './edits.ts';
import type { Probe } from './tracks.ts';

/** A row for each mutated base and a column for each base read. Rows still to come are NaN. */
export type MutationMap = Record<Probe, Float32Array>;

/** What mutate-and-map puts at each position: the complement, as at the bench, and A for N. */
export function mutatedBases(sequence: string): string[] {
  const alphabet = alphabetOf(sequence);
  const complements: Partial<Record<string, string>> = { A: alphabet[3], C: 'G', G: 'C' };
  return Array.from(sequence, (base) => complements[base] ?? 'A');
}

/** Keeps a column that hardly moves from having its noise blown up. */
const LEAST_DEVIATION = 0.02;

/** Each value in standard deviations from the mean of its column, over the rows that are done. */
export function columnZScores(values: Float32Array, length: number): Float32Array {
  const scores = new Float32Array(values.length);
  for (let column = 0; column < length; column++) {
    let [count, sum, squares] = [0, 0, 0];
    for (let at = column; at < values.length; at += length) {
      if (Number.isNaN(values[at])) continue;
      count++;
      sum += values[at];
      squares += values[at] ** 2;
    }
    const mean = sum / count;
    const deviation = Math.sqrt(Math.max(squares / count - mean ** 2, LEAST_DEVIATION ** 2));
    for (let at = column; at < values.length; at += length) {
      scores[at] = (values[at] - mean) / deviation;
    }
  }
  return scores;
}

/** Such as `G12C`, counted from `offset` + 1. */
export function mutantNames(sequence: string, offset: number): string[] {
  return mutatedBases(sequence).map((base, at) => `${sequence[at]}${offset + at + 1}${base}`);
}
