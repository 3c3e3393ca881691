import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { binTrack, trackOf } from './bins.ts';

describe('binning', () => {
  it('agrees with reading every base', () => {
    const value = fc.oneof(fc.integer({ min: -9, max: 99 }), fc.constant(NaN));
    const values = fc.array(value, { minLength: 300, maxLength: 900 });
    fc.assert(
      fc.property(values, fc.nat(299), fc.integer({ min: 1, max: 8 }), (all, start, pixels) => {
        const track = trackOf(Float32Array.from(all));
        const range = { start, end: all.length };
        const [max, min, mean] = (['max', 'min', 'mean'] as const).map((statistic) =>
          binTrack(track, range, pixels, statistic),
        );
        expect(max.start).toBeLessThanOrEqual(start);
        expect(max.start + max.size * max.values.length).toBeGreaterThanOrEqual(all.length);
        max.values.forEach((_, k) => {
          const from = max.start + k * max.size;
          const known = all.slice(from, from + max.size).filter((one) => !Number.isNaN(one));
          const sum = known.reduce((a, b) => a + b, 0);
          const expected = [
            Math.max(...known),
            Math.min(...known),
            Math.fround(sum / known.length),
          ];
          expect([max, min, mean].map((bins) => bins.values[k])).toEqual(
            known.length > 0 ? expected : [NaN, NaN, NaN],
          );
        });
      }),
      { seed: 1 },
    );
  });

  it('keeps a lone peak in three million bases', () => {
    const values = new Float32Array(3e6);
    values[1_234_567] = 0.75;
    const bins = binTrack(trackOf(values), { start: 0, end: 3e6 }, 1000, 'max');
    expect(bins.values).toHaveLength(1000);
    expect(bins.values.indexOf(0.75)).toBe(411);
  });
});
