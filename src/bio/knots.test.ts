import fc from 'fast-check';
import { expect, test } from 'vitest';
import { callSupportedPairs } from './knots.ts';
import { callNestedPairs, callPairs, packProbabilities } from './pairs.ts';

const stem = (i, j, size, p) => Array.from({ length: size }, (_, k) => ({ i: i + k, j: j - k, p }));

test('a crossing stem is called only if its pairs add up to the support', () => {
  const sizeOf = (...crossing) =>
    callSupportedPairs(packProbabilities([...stem(0, 20, 4, 0.9), ...crossing]), 0.3, 1).length - 4;
  expect(sizeOf(...stem(8, 40, 3, 0.4))).toBe(3);
  expect(sizeOf(...stem(8, 40, 2, 0.4))).toBe(0);
  expect(sizeOf(...stem(8, 40, 2, 0.4), ...stem(10, 60, 2, 0.4))).toBe(0);
  // A lone pair stands by itself, unlike the tip of a weak stem.
  expect(sizeOf(...stem(8, 40, 1, 0.4))).toBe(1);
  expect(sizeOf(...stem(8, 40, 1, 0.4), ...stem(9, 39, 1, 0.2))).toBe(0);
});

test('the nested pairs are always called, and with no support asked for, all are', () => {
  const pair = fc
    .tuple(fc.nat(20), fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 100 }))
    .map(([i, span, percent]) => ({ i, j: i + span, p: percent / 100 }));
  const maps = fc.uniqueArray(pair, { selector: ({ i, j }) => `${i} ${j}` }).map(packProbabilities);
  fc.assert(
    fc.property(maps, (map) => {
      expect(callSupportedPairs(map, 0.3, 0)).toEqual(callPairs(map, 0.3));
      expect(callSupportedPairs(map, 0.3, Infinity)).toEqual(callNestedPairs(map, 0.3));
    }),
    { seed: 1 },
  );
});
