import { expect, it } from 'vitest';
import { encode } from '../../bio/sequence.ts';
import { likelihoodOf } from './embedding.ts';

it('scores each substitution against the base that is there, and leaves N missing', () => {
  const probabilities = Float32Array.of(0.5, 0.25, 0.125, 0.125, 0.25, 0.25, 0.25, 0.25);
  const { logLikelihood, substitutions } = likelihoodOf(encode('CN'), probabilities);
  const [up, down] = [Math.LN2, -Math.LN2].map((value) => expect.closeTo(value, 6));
  expect([...logLikelihood]).toEqual([expect.closeTo(Math.log(0.25), 6), NaN]);
  expect([...substitutions]).toEqual([up, 0, down, down, NaN, NaN, NaN, NaN]);
});
