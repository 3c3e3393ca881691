import { describe, expect, it } from 'vitest';
import { fromDotBracket } from '../bio/dotBracket.ts';
import { collectProbabilities } from '../bio/pairs.ts';
import { alignValues, findChanges } from './comparison.ts';
import { pairingsOf } from './pairings.ts';

function structureOf(dotBracket: string) {
  const pairs = fromDotBracket(dotBracket).map((pair) => ({ ...pair, p: 1 }));
  const called = (i: number, j: number) =>
    Number(pairs.some((pair) => pair.i === i && pair.j === j));
  return { pairs, probabilities: collectProbabilities(dotBracket.length, called) };
}

describe('comparing two data sets', () => {
  // ACGU becomes AAAGC: two bases go in after the A, the C is deleted and the U substituted.
  const alignment = Int32Array.of(0, -1, -1, 2, 3);

  it('leaves a gap at a deletion and drops insertions', () => {
    expect([...alignValues(Float32Array.of(1, 2, 3, 4, 5), 4, alignment)]).toEqual([1, NaN, 4, 5]);
  });

  it('finds substitutions, insertions and deletions, but not T for U', () => {
    expect([...findChanges('ACGU', 'AAAGC', alignment)]).toEqual([
      [0, 'AAA'],
      [1, ''],
      [3, 'C'],
    ]);
    expect([...findChanges('AC', 'GAC', Int32Array.of(-1, 0, 1))]).toEqual([[0, 'GA']]);
    expect(findChanges('ACGU', 'ACGT').size).toBe(0);
  });

  it('marks lost and gained pairs across an insertion', () => {
    const [first, second] = pairingsOf('GGAAAACC', structureOf('((....))'), {
      data: structureOf('((.....).)'),
      labels: ['Original', 'Mutant'],
      sequence: 'GGAAAAAACC',
      alignment: Int32Array.of(0, 1, 2, -1, -1, 3, 4, 5, 6, 7),
    });
    expect(first.pairs.map(({ change }) => change)).toEqual([undefined, 'lost']);
    expect(second?.pairs[1]).toMatchObject({ i: 1, j: 5, change: 'gained', canonical: false });
    expect([...(second?.probabilities.j ?? [])]).toEqual([7, 5]);
  });
});
