import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, encode, reverseComplement } from './sequence.ts';
import { formatVariant, VariantError } from './variant.ts';
import { parseVariant } from './variantNotation.ts';
import { placeVariant } from './variantPlacement.ts';

const flip = (sequence) => decode(reverseComplement(encode(sequence)));

//                1234567890123456789012345678901234567890
const SEQUENCE = 'CACGATGCAGGTAAGTTTTCAGCTGTAACGTCAGATCCGA';
const transcript = {
  id: 'NM_1.2',
  gene: 'ABC',
  strand: '+',
  exons: [
    { start: 2, end: 10 },
    { start: 22, end: 34 },
  ],
  cds: { start: 4, end: 28 },
};
const locus = { chrom: 'chr17', start: 41_000_000, end: 41_000_040, strand: '+' };
const bare = { id: 'construct', sequence: SEQUENCE, warnings: [] };
const plus = { ...bare, locus, transcripts: [transcript] };
const mirror = ({ start, end }) => ({ start: 40 - end, end: 40 - start });
const minus = {
  ...bare,
  sequence: flip(SEQUENCE),
  locus: { ...locus, strand: '-' },
  transcripts: [
    {
      ...transcript,
      strand: '-',
      exons: transcript.exons.map(mirror).reverse(),
      cds: mirror(transcript.cds),
    },
  ],
};

const place = (text, ...records) =>
  formatVariant(placeVariant(parseVariant(text), records).variant);

describe('a variant in record positions', () => {
  it.each([
    ['11G>A', '11-G-A'],
    [' 11 g > a ', '11-G-A'],
    ['G11A', '11-G-A'],
    ['12U→C', '12-T-C'],
    ['g.11G>A', '11-G-A'],
    ['construct:11G>A', '11-G-A'],
    ['11GT>CC', '11-GT-CC'],
    ['11_12GT>CC', '11-GT-CC'],
    ['11_12delinsC', '11-GT-C'],
    ['11_12delGTinsCCC', '11-GT-CCC'],
    ['12del', '11-GT-G'],
    ['12_13del2', '11-GTA-G'],
    ['19delT', '15-GT-G'],
    ['19dup', '15-G-GT'],
    ['11_12insC', '11-G-GC'],
    ['11_13inv', '11-GTA-TAC'],
    ['11=', '11-G-G'],
    ['1del', '1-CA-A'],
  ])('reads %s as %s', (text, expected) => {
    expect(place(text, bare)).toBe(`construct-${expected}`);
  });

  it('follows the record as given, and is reported on the plus strand', () => {
    expect(place('30C>T', minus)).toBe('chr17-41000011-G-A');
  });
});

describe.each([
  ['plus', plus],
  ['minus', minus],
])('a variant on a record of the %s strand', (_, record) => {
  it.each([
    'chr17-41000011-G-A',
    'chr17:41000011:G:A',
    'chr17_41000011_G_A',
    'chr17 41000011 G A',
    'chr17\t41000011\t.\tG\tA',
    'chr17,41000011,G,A',
    'chr17:41,000,011 G>A',
    'chr17:41000011G/A',
    'chr17–41000011–g–a',
    'chr17:g.41000011G>A',
    'g.41000011G>A',
    '41,000,011G>A',
    'c.6+1G>A',
    'ABC c.6+1G>A',
    'NM_1:c.6+1G>A',
    'NM_1.2(ABC):c.6+1G>A (p.?)',
    'construct(NM_1.2):c.7-12G>A',
    'n.8+1G>A',
  ])('reads %s', (text) => {
    expect(place(text, record)).toBe('chr17-41000011-G-A');
  });

  it.each([
    ['17-41000011-G-A', '17-41000011-G-A'],
    ['NC_000017.10:g.41000012del', 'NC_000017.10-41000011-GT-G'],
    ['chr17:41000012_41000013del', 'chr17-41000011-GTA-G'],
    ['chr17 41000012 T -', 'chr17-41000011-GT-G'],
    ['chr17 41000011 - C', 'chr17-41000011-G-GC'],
    ['c.1A>G', 'chr17-41000005-A-G'],
    ['c.-1G>T', 'chr17-41000004-G-T'],
    ['c.-4C>T', 'chr17-41000001-C-T'],
    ['c.*1C>T', 'chr17-41000029-C-T'],
    ['c.7-2A>G', 'chr17-41000021-A-G'],
    ['c.6_6+2delinsC', 'chr17-41000010-GGT-C'],
    ['c.7-1_7insAA', 'chr17-41000022-G-GAA'],
    ['c.7-4dupT', 'chr17-41000015-G-GT'],
  ])('reads %s as %s', (text, expected) => {
    expect(place(text, record)).toBe(expected);
  });

  it.each([
    ['chr17-41000011-A-T', /REF is A, but the reference has G there\. Check .* build/],
    ['chr17-41000011-C-T', /REF is C, but the reference has G .* other strand/],
    ['chr17-43000011-G-A', /43,000,011 is outside chr17:41,000,001-41,000,040 .* build/],
    ['chr13-41000011-G-A', /no sequence chr13/],
    ['chr17-41000040-AC-A', /outside/],
    ['NM_1.3:c.1A>G', /NM_1\.3.*NM_1\.2/],
    ['NM_9:c.1A>G', /no transcript or gene NM_9/],
    ['c.5+1G>A', /c\.5 is not the last base of an exon/],
    ['c.6+13C>A', /shorter than 13 nt/],
    ['c.13C>A', /past the end/],
    ['c.0A>G', /starts at 1/],
    ['g.41000012_41000011del', /ends before it starts/],
    ['g.41000011_41000013insA', /neighbouring/],
    ['g.41000011_41000013delGT', /range has 3 nt/],
    ['11G>R', /letters other than/],
    ['10+1G>A', /write c\. before it/],
    ['p.Arg12Ter', /protein/],
    ['rs80358010', /rs number/],
    ['hello', /Write it as/],
  ])('says what is wrong with %s', (text, message) => {
    expect(() => place(text, record)).toThrow(message);
  });
});

describe('placing a variant', () => {
  it('asks for a name where several sequences or transcripts could be meant', () => {
    const other = { ...bare, id: 'other' };
    expect(() => place('11G>A', bare, other)).toThrow('name one');
    expect(place('other:11G>A', bare, other)).toBe('other-11-G-A');
    const second = { ...transcript, id: 'NM_2.1', gene: 'DEF', cds: { start: 7, end: 28 } };
    const record = { ...plus, transcripts: [transcript, second] };
    expect(() => place('c.1A>G', record)).toThrow(
      'NM_1.2, NM_2.1 number this position differently',
    );
    expect(place('c.*1C>T', record)).toBe('chr17-41000029-C-T');
  });

  it('needs exons for c. positions', () => {
    expect(() => place('c.1A>G', bare)).toThrow('reference with exons');
  });

  it('describes the same edited sequence after anchoring, on either strand', () => {
    const dna = (minLength, maxLength) =>
      fc.string({ unit: fc.constantFrom(...'ACGT'), minLength, maxLength });
    fc.assert(
      fc.property(
        dna(1, 9),
        dna(0, 4),
        dna(0, 4),
        dna(1, 9),
        fc.boolean(),
        (left, ref, alt, right, flipped) => {
          fc.pre(ref + alt !== '');
          const genome = left + ref + right;
          const record = {
            ...bare,
            sequence: flipped ? flip(genome) : genome,
            locus: {
              chrom: '1',
              start: 100,
              end: 100 + genome.length,
              strand: flipped ? '-' : '+',
            },
          };
          const before = 100 + left.length;
          const text = ref
            ? `g.${before + 1}_${before + ref.length}del${alt && `ins${alt}`}`
            : `g.${before}_${before + 1}ins${alt}`;
          const { variant } = placeVariant(parseVariant(text), [record]);
          const at = variant.pos - 101;
          expect(genome.startsWith(variant.ref, at)).toBe(true);
          expect(genome.slice(0, at) + variant.alt + genome.slice(at + variant.ref.length)).toBe(
            left + alt + right,
          );
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  it('answers any text with a variant or a message for the user', () => {
    const unit = fc.constantFrom(
      ...'c. g. 1 7 0 _ - + * : ( ) A G > del ins dup = , chr17 ABC'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 8 }), (text) => {
        try {
          expect(place(text, plus)).toMatch(/^\w+-\d+-[ACGTN]+-[ACGTN]+$/);
        } catch (error) {
          expect(error).toBeInstanceOf(VariantError);
        }
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});
