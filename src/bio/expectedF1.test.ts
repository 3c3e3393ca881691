import { expect, test } from 'vitest';
import { expectedF1 } from './expectedF1.ts';
import { callPairs } from './pairs.ts';

function structureOf(values: number[], threshold: number) {
  const probabilities = {
    i: Uint32Array.from(values, (_, k) => k),
    j: Uint32Array.from(values, (_, k) => 20 - k),
    p: Float32Array.from(values),
  };
  return { probabilities, pairs: callPairs(probabilities, threshold) };
}

test('pairs that were not called count against the expected F1', () => {
  expect(expectedF1(structureOf([1, 1], 0.5))).toBe(1);
  expect(expectedF1(structureOf([1, 0.75, 0.25], 0.5))).toBe(3.5 / 4);
  expect(expectedF1(structureOf([0.25], 0.5))).toBe(0);
});

test('a sequence that cannot pair is predicted exactly', () => {
  expect(expectedF1(structureOf([], 0.5))).toBe(1);
});
