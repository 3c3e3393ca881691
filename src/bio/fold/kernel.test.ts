import { randomLcg } from 'd3';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode } from '../sequence.ts';
import { expectedCounts, foldEnsemble } from './ensemble.ts';
import { PARAMETER_NAMES, scoresFrom } from './parameters.ts';
import { TERMS } from './terms.ts';

const scores = scoresFrom(new Map(PARAMETER_NAMES.map((name, k) => [name, 0.3 * Math.sin(k * k)])));

describe('the folding kernel', () => {
  // These are long enough for the longest loops, and for tables to reuse their columns.
  it('gives counts that are the gradient of the log partition function', () => {
    const paired = fc.array(fc.integer({ min: 20, max: 70 }), { maxLength: 2 });
    const property = fc.property(paired, fc.nat(99), (paired, seed) => {
      const random = randomLcg(seed / 100);
      const bases = Uint8Array.from({ length: 110 }, () => 4 * random());
      const options = { paired, span: 40 + seed };
      const direction = TERMS.map((parameters, k) => parameters.length && Math.cos(seed + k));
      const [below, above] = [-1e-5, 1e-5].map((step) => {
        const moved = scores.map((score, k) => score + step * direction[k]);
        return foldEnsemble(bases, moved, options).logPartition;
      });
      const { counts } = expectedCounts(bases, scores, options);
      const slope = counts.reduce((sum, count, k) => sum + count * direction[k], 0);
      expect(slope).toBeCloseTo((above - below) / 2e-5, 5);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('leaves nothing behind for the next fold', () => {
    const bases = encode('GGGAAAUCCCGCGCAUAUGGCAAAGCCAUAUGCGC'.repeat(3));
    const first = foldEnsemble(bases, scores);
    foldEnsemble(encode('GC'.repeat(100)), scores, { span: 50 });
    expect(foldEnsemble(bases, scores)).toEqual(first);
  });

  it('refuses what it cannot address or add up', () => {
    expect(() => foldEnsemble(new Uint8Array(20_000), scores)).toThrow('Set a shorter one');
    expect(() => foldEnsemble(encode('GC'), scores.subarray(1))).toThrow('scores');
    const huge = scoresFrom(new Map([['base_pair_CG', 800]]));
    expect(() => foldEnsemble(encode('GGGAAAACCC'), huge)).toThrow('too large');
  });
});
