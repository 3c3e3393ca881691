import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode, N, reverseComplement, slicePadded } from '../bio/sequence.ts';
import { averaged, onStrand } from './models/fixedWindow.ts';
import { mutagenise } from './mutagenesis.ts';
import { slide } from './sliding.ts';
import { UNWATCHED } from './task.ts';

// Each window has outputs of its own, so any slip of position, strand or batch shows.
const outputsOf = (window) => [window.reduce((code, base) => 5 * code + base, 0), window[1]];
const model = {
  width: 6,
  anchor: 4,
  outputs: 2,
  batch: 4,
  async predict(windows) {
    expect(windows.length).toBeLessThanOrEqual(4);
    return Float32Array.from(windows.flatMap(outputsOf));
  },
};

function alone(bases, position, strand) {
  const sense = strand === '+' ? bases : reverseComplement(bases);
  const at = strand === '+' ? position : bases.length - 1 - position;
  return outputsOf(slicePadded(sense, { start: at - 4, end: at + 2 }));
}

const sequences = (minLength) => fc.uint8Array({ max: N, minLength, maxLength: 30 });
const strands = fc.constantFrom('+', '-');

describe('sliding', () => {
  it('gives each window its own result, from end to end of both strands', async () => {
    const steps = fc.integer({ min: 1, max: 9 });
    const property = fc.asyncProperty(sequences(6), steps, strands, async (bases, step, strand) => {
      const { positions, tracks } = (await slide(model, bases, step, UNWATCHED)).strands[strand];
      const anchor = strand === '+' ? 4 : 1;
      expect([positions[0], positions.at(-1)]).toEqual([anchor, bases.length - 6 + anchor]);
      positions.forEach((position, i) => {
        expect(tracks.map((track) => track[i])).toEqual(alone(bases, position, strand));
        if (i < positions.length - 1) expect(position).toBe(anchor + i * step);
      });
    });
    await fc.assert(property, { seed: 1 });
  });

  it('reports what it has so far, and stops when it is cancelled', async () => {
    const seen = [];
    const progress = async (_, partial) => {
      seen.push(partial().strands['+'].tracks[0].filter(Number.isFinite).length);
      if (seen.length === 2) throw new Error('cancelled');
    };
    await expect(slide(model, new Uint8Array(30), 1, { progress })).rejects.toThrow('cancelled');
    expect(seen).toEqual([4, 8]);
  });
});

describe('mutagenesis', () => {
  it('equals scoring each mutant alone, on either strand and at the ends', async () => {
    const property = fc.asyncProperty(sequences(1), fc.nat(), strands, async (bases, n, strand) => {
      const position = n % bases.length;
      const result = await mutagenise(onStrand(model, strand), bases, { position }, UNWATCHED);
      const first = position - (strand === '+' ? 4 : 1);
      const range = { start: Math.max(first, 0), end: Math.min(first + 6, bases.length) };
      expect(result.range).toEqual(range);
      const reference = alone(bases, position, strand);
      result.deltas.forEach((deltas, output) => {
        const expected = Array.from({ length: 4 * (range.end - range.start) }, (_, i) => {
          const mutant = bases.with(range.start + (i >> 2), i % 4);
          return alone(mutant, position, strand)[output] - reference[output];
        });
        expect([...deltas]).toEqual(expected);
      });
    });
    await fc.assert(property, { seed: 1 });
  });

  it("keeps to a region, and gives each base's mean loss for a logo", async () => {
    const site = { position: 4, region: { start: 1, end: 3 } };
    const { range, importance } = await mutagenise(model, encode('ATNAAA'), site, UNWATCHED);
    expect(range).toEqual(site.region);
    expect([...importance[1]]).toEqual([2, NaN]);
  });
});

it('averages groups of outputs', async () => {
  const values = await averaged(model, [[0, 1], [1]]).predict(['AAAAAG', 'ACAAAA'].map(encode));
  expect([...values]).toEqual([1, 0, 313, 1]);
});
