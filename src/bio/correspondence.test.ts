import { expect, test } from 'vitest';
import { seededSequence } from '../../test/sequences.ts';
import { correspondence, correspondingPositions, correspondingRange } from './correspondence.ts';
import { encode } from './sequence.ts';

const match = (a: string, b: string) => correspondence(encode(a), encode(b));

test('bases are matched across a deletion, an insertion and a substitution', () => {
  expect([...match('ACGTCA', 'ACTCA')]).toEqual([0, 1, 3, 4, 5]);
  expect([...match('ACTCA', 'ACGUCA')]).toEqual([0, 1, -1, 2, 3, 4]);
  expect([...match('ACTCA', 'ACGCA')]).toEqual([0, 1, 2, 3, 4]);
});

test('alleles of a long gene are matched, and unrelated long records refused', () => {
  const gene = seededSequence(30_000);
  expect(match(gene, gene.slice(0, 15_000) + gene.slice(15_003)).at(-1)).toBe(29_999);
  expect(match(gene, `N${gene.slice(1, -1)}N`)[20_000]).toBe(20_000);
  expect(() => match(gene, `${gene.slice(15_000)}N`)).toThrow(/too long to align/);
});

test('regions and forced bases follow their bases into the second sequence', () => {
  const alignment = Int32Array.of(0, -1, 1, 4, 5);
  expect(correspondingRange({ start: 1, end: 5 }, alignment)).toEqual({ start: 2, end: 4 });
  expect(correspondingRange({ start: 2, end: 4 }, alignment)).toEqual({ start: 0, end: 0 });
  expect(correspondingPositions([1, 2, 5], alignment)).toEqual([2, 4]);
});
