import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { collectProbabilities } from '../../../bio/pairs.ts';
import { encode } from '../../../bio/sequence.ts';
import { callSpotRnaPairs } from './calling.ts';

function call(sequence: string, scores: Record<string, number>) {
  const probabilities = collectProbabilities(sequence.length, (i, j) => scores[`${i}-${j}`] ?? 0);
  return callSpotRnaPairs(encode(sequence), probabilities, 0.335).map(({ i, j }) => `${i}-${j}`);
}

describe('callSpotRnaPairs', () => {
  it('keeps pseudoknots and non-canonical pairs, but no weak pair and none with N', () => {
    const scores = { '0-4': 0.9, '1-5': 0.34, '2-6': 0.33, '3-7': 0.9 };
    expect(call('AAAAAAAN', scores)).toEqual(['0-4', '1-5']);
  });

  it('drops the weakest pair of every contested base in the same round', () => {
    expect(call('AAAAAAA', { '0-2': 0.5, '2-4': 0.6, '4-6': 0.7 })).toEqual(['4-6']);
  });

  it('leaves every base one partner at most, and always the strongest pair', () => {
    const ranks = fc.shuffledSubarray([...Array(64).keys()], { minLength: 64 });
    fc.assert(
      fc.property(ranks, (rank) => {
        const probabilities = collectProbabilities(8, (i, j) => rank[8 * i + j] / 64);
        const pairs = callSpotRnaPairs(new Uint8Array(8), probabilities, 0.335);
        expect(new Set(pairs.flatMap(({ i, j }) => [i, j])).size).toBe(2 * pairs.length);
        expect(pairs.map(({ p }) => p)).toContain(Math.max(...probabilities.p));
      }),
      { seed: 1 },
    );
  });
});
