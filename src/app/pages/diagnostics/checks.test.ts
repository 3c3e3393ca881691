import { expect, test } from 'vitest';
import { checksOf } from './checks.ts';

const result = (splice) => ({
  error: 1e-7,
  outputs: { reactivity: [0.1, 0.9], structure: [0, 1], splice },
});
const failed = (...args: Parameters<typeof checksOf>) =>
  checksOf(...args).flatMap(({ name, passed }) => (passed ? [] : [name]));

test('a network that agrees with WebAssembly passes', () => {
  expect(failed({}, result([0.2, 0.5]), result([0.2, 0.5001]))).toEqual([]);
});

test.each([[[0.2, 0.6]], [[0.2, NaN]]])('a network that gives %j instead fails', (splice) => {
  expect(failed({}, result(splice), result([0.2, 0.5]))).toEqual(['Splice network']);
});

test('a network that gives only zeros fails even with nothing to compare it to', () => {
  expect(failed({}, result([0, 0]))).toEqual(['Splice network']);
});
