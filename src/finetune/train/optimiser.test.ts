import { expect, it } from 'vitest';
import { makeConfig } from '../config.ts';
import { learningRateAt, newAdamState, stepAdamW } from './optimiser.ts';

it('steps by the rate under a steady gradient, and decays apart from it', () => {
  const [state, weights] = [newAdamState(3), Float32Array.of(1, 1, 1)];
  const options = { rate: 0.1, weightDecay: 0.5, decays: Uint8Array.of(0, 1, 1) };
  for (let k = 0; k < 2; k++) stepAdamW(state, weights, Float32Array.of(30, -0.2, 0), options);
  [0.8, (0.95 + 0.1) * 0.95 + 0.1, 0.95 ** 2].forEach((v, k) =>
    expect(weights[k]).toBeCloseTo(v, 5),
  );
});

it.each([
  ['cosine', [0.5, 1, 1, 0.854, 0.5, 0.146]],
  ['linear', [0.5, 1, 1, 0.75, 0.5, 0.25]],
  ['constant', [0.5, 1, 1, 1, 1, 1]],
] as const)('warms up and then follows the %s schedule', (schedule, rates) => {
  const { training } = makeConfig({ training: { schedule, warmup: 0.34, learningRate: 1 } });
  rates.forEach((rate, step) => expect(learningRateAt(step, 6, training)).toBeCloseTo(rate, 3));
});
