import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  align,
  alignEmbeddings,
  alignSequences,
  columnsOf,
  gappedRows,
  identityOf,
  type Column,
} from './alignment.ts';
import { encode, oneHot } from './sequence.ts';

const rna = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'ACGUN'), maxLength });
const aligned = (a: string, b: string) => gappedRows(alignSequences(encode(a), encode(b)), a, b);

function everyAlignment(n: number, m: number): Column[][] {
  const ending = (a: number | null, b: number | null) =>
    everyAlignment(a ?? n, b ?? m).map((columns) => [...columns, { a, b }]);
  if (n + m === 0) return [[]];
  return [
    ...(n && m ? ending(n - 1, m - 1) : []),
    ...(n ? ending(n - 1, null) : []),
    ...(m ? ending(null, m - 1) : []),
  ];
}

describe('align', () => {
  it('finds the best of all possible alignments', () => {
    const [length, cost] = [fc.nat(4), fc.nat(6)];
    const table = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 16, maxLength: 16 });
    fc.assert(
      fc.property(length, length, table, cost, cost, (n, m, scores, open, extend) => {
        const similarity = (i: number, j: number) => scores[4 * i + j];
        const scoreOf = (columns: Column[]) =>
          columns.reduce((sum, { a, b }, k) => {
            if (a !== null && b !== null) return sum + similarity(a, b);
            return sum - (columns[k - 1]?.[a === null ? 'a' : 'b'] === null ? extend : open);
          }, 0);
        const { columns, score } = align(n, m, similarity, { open, extend });
        expect(score).toBe(Math.max(...everyAlignment(n, m).map(scoreOf)));
        expect(scoreOf(columns)).toBe(score);
      }),
      { seed: 1 },
    );
  });

  it('refuses a pair that would fill memory', () => {
    expect(() => align(20_000, 20_000, () => 0, { open: 1, extend: 1 })).toThrow(/too long/);
  });
});

describe('alignSequences', () => {
  it('keeps a deletion in one piece, and takes T for U', () => {
    expect(aligned('GGCAUUUUCGAG', 'GGCACGAG')).toEqual(['GGCAUUUUCGAG', 'GGCA----CGAG']);
    expect(alignSequences(encode('ACGU'), encode('acgt')).score).toBe(20);
  });

  it('loses no base, and reads back from its rows', () => {
    fc.assert(
      fc.property(rna(30), rna(30), (a, b) => {
        const rows = aligned(a, b);
        expect(rows.map((row) => row.replaceAll('-', ''))).toEqual([a, b]);
        expect(columnsOf(...rows)).toEqual(alignSequences(encode(a), encode(b)).columns);
      }),
      { seed: 1 },
    );
  });
});

describe('alignEmbeddings', () => {
  const vectors = (sequence: string, scale: number) => ({
    width: 4,
    perBase: oneHot(encode(sequence), 'last').map((value) => value * scale),
  });

  it('scores 1.3 a cosine, 1 for opening a gap and 0.1 for each base in it', () => {
    const alignment = alignEmbeddings(vectors('ACUUUGAN', 3), vectors('ACGAN', 0.2));
    expect(gappedRows(alignment, 'ACUUUGAN', 'ACGAN')).toEqual(['ACUUUGAN', 'AC---GAN']);
    expect(alignment.score).toBeCloseTo(4 * 1.3 - 1.3, 6);
  });

  it('refuses embeddings of two widths', () => {
    const other = { width: 2, perBase: new Float32Array(2) };
    expect(() => alignEmbeddings(vectors('A', 1), other)).toThrow(/one model/);
  });
});

it('counts neither gaps nor N towards identity', () => {
  expect(identityOf(columnsOf('AC-GN-', 'AGUGN-'), encode('ACGN'), encode('AGUGN'))).toBe(2 / 5);
});
