import { expect, test } from 'vitest';
import { columnZScores, mutatedBases } from './mutationMap.ts';

test('each base is mutated to its complement, spelled as the sequence is', () => {
  expect(mutatedBases('ACGUN').join('')).toBe('UGCAA');
  expect(mutatedBases('ACGT').join('')).toBe('TGCA');
});

test('Z-scores run down each column, skip pending rows and leave a still column at zero', () => {
  const values = Float32Array.of(1, 0, 0.25, 0, 0, 0.75, NaN, NaN, NaN);
  expect([...columnZScores(values, 3)]).toEqual([1, 0, -1, -1, 0, 1, NaN, NaN, NaN]);
});
