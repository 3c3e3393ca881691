import { expect, it } from 'vitest';
import { fromDotBracket } from './dotBracket.ts';
import { stemsOf } from './stems.ts';

it('a stem ends at a bulge, and one that crosses another is a pseudoknot', () => {
  const pairs = fromDotBracket('(((.((.[[..))))).]]').map((pair) => ({ ...pair, p: pair.i / 8 }));
  expect(stemsOf(pairs)).toEqual([
    { i: 0, j: 15, length: 3, p: 1 / 8, pseudoknot: false },
    { i: 4, j: 12, length: 2, p: 4.5 / 8, pseudoknot: false },
    { i: 7, j: 18, length: 2, p: 7.5 / 8, pseudoknot: true },
  ]);
});
