import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitRange, MIN_SPAN, panRange, rangeAround, reveal, zoomRange } from './range.ts';

describe('ranges', () => {
  it('are always whole, inside the sequence and wide enough to show', () => {
    const number = fc.double({ min: -5000, max: 5000, noNaN: true });
    fc.assert(
      fc.property(number, number, fc.integer({ min: 1, max: 3000 }), (from, span, length) => {
        const { start, end } = fitRange(from, span, length);
        expect([start, end].every(Number.isInteger)).toBe(true);
        expect(start).toBeGreaterThanOrEqual(0);
        expect(end).toBeLessThanOrEqual(length);
        expect(end - start).toBeGreaterThanOrEqual(Math.min(MIN_SPAN, length));
      }),
      { seed: 1 },
    );
  });

  it('keep the anchor in place when zoomed', () => {
    expect(zoomRange({ start: 0, end: 100 }, 2, 100, 20)).toEqual({ start: 10, end: 60 });
  });

  it('keep their width at the ends of the sequence', () => {
    expect(panRange({ start: 50, end: 80 }, 99, 100)).toEqual({ start: 70, end: 100 });
    expect(rangeAround(2, 40, 100)).toEqual({ start: 0, end: 40 });
  });

  it('move no further than needed to reveal a base', () => {
    expect(reveal({ start: 10, end: 30 }, 30, 100)).toEqual({ start: 11, end: 31 });
    expect(reveal({ start: 10, end: 30 }, 29, 100)).toEqual({ start: 10, end: 30 });
  });
});
