import { describe, expect, it } from 'vitest';
import {
  callNestedPairs,
  callPairs,
  collectProbabilities,
  pairedness,
  probabilityOf,
} from './pairs.ts';

const given: Record<string, number> = {
  '0,6': 0.75,
  '0,9': 0.125,
  '3,9': 0.5,
  '4,9': 0.375,
  '1,5': 1e-4,
};
const probabilities = collectProbabilities(10, (i, j) => given[`${i},${j}`] ?? 0);

describe('pair probabilities', () => {
  it('are found from either end, and are zero under the floor', () => {
    expect(probabilityOf(probabilities, 9, 3)).toBe(0.5);
    expect(probabilityOf(probabilities, 1, 5)).toBe(0);
  });

  it('add up to the chance of being paired', () => {
    expect([...pairedness(probabilities, 10)]).toEqual([0.875, 0, 0, 0.5, 0.375, 0, 0.75, 0, 0, 1]);
  });

  it('give a base only its strongest partner', () => {
    expect(callPairs(probabilities, 0.1)).toEqual([
      { i: 0, j: 6, p: 0.75 },
      { i: 3, j: 9, p: 0.5 },
    ]);
  });

  it('lose the weaker of two crossing pairs when they must nest', () => {
    expect(callNestedPairs(probabilities, 0.1)).toEqual([{ i: 0, j: 6, p: 0.75 }]);
  });
});
