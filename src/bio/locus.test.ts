import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromGenome, rangeFromGenome, rangeToGenome, sameChromosome, toGenome } from './locus.ts';

it('starts a minus-strand record at the end of its locus', () => {
  expect(toGenome({ chrom: '1', start: 10, end: 20, strand: '-' }, 0)).toBe(19);
});

it('converts positions and ranges there and back', () => {
  fc.assert(
    fc.property(fc.nat(1e6), fc.nat(99), fc.constantFrom('+', '-'), (start, index, strand) => {
      const locus = { chrom: '1', start, end: start + 100, strand };
      const position = toGenome(locus, index);
      const base = { start: index, end: index + 1 };
      expect(fromGenome(locus, position)).toBe(index);
      expect(rangeToGenome(locus, base)).toEqual({ start: position, end: position + 1 });
      expect(rangeFromGenome(locus, rangeToGenome(locus, base))).toEqual(base);
    }),
    { seed: 1 },
  );
});

it('knows a chromosome by any of its names', () => {
  expect(
    ['17', 'Chr17', 'NC_000017.11', 'chr1'].map((name) => sameChromosome('chr17', name)),
  ).toEqual([true, true, true, false]);
});
