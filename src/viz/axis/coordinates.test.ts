import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { textWidth } from '../draw/painter.ts';
import { coordinateOf, describeBase, positionTicks } from './coordinates.ts';

const PLUS = { chrom: 'chr1', start: 1000, end: 1100, strand: '+' } as const;
const MINUS = { ...PLUS, strand: '-' } as const;

describe('coordinates', () => {
  it('count from 1, on either strand of a genome', () => {
    expect([undefined, PLUS, MINUS].map((locus) => coordinateOf(0, locus))).toEqual([
      1, 1001, 1100,
    ]);
  });

  it('put the genome position beside the offset', () => {
    expect(describeBase('ACGU', 2, MINUS)).toBe('G3 (chr1:1,098)');
  });
});

describe('ticks', () => {
  it('mark the first base and round numbers', () => {
    const labels = positionTicks({ start: 0, end: 76 }, 800).map(({ label }) => label);
    expect(labels).toEqual(['1', '10', '20', '30', '40', '50', '60', '70']);
  });

  it('count down on the minus strand', () => {
    expect(positionTicks({ start: 0, end: 100 }, 800, MINUS).slice(0, 2)).toEqual([
      { position: 0, label: '1,100' },
      { position: 10, label: '1,090' },
    ]);
  });

  it('lie on bases in view and leave room for their labels', () => {
    const width = fc.integer({ min: 200, max: 2000 });
    const strand = fc.constantFrom('+' as const, '-' as const);
    fc.assert(
      fc.property(
        fc.nat(1e6),
        fc.integer({ min: 1, max: 2e6 }),
        width,
        strand,
        (start, span, pixels, strand) => {
          const locus = { chrom: 'chr1', start: 1e8, end: 1e8 + 3e6, strand };
          const ticks = positionTicks({ start, end: start + span }, pixels, locus);
          expect(ticks.length).toBeGreaterThan(0);
          ticks.forEach(({ position, label }, k) => {
            expect(Number.isInteger(position) && position >= start && position < start + span).toBe(
              true,
            );
            if (k === 0) return;
            expect(((position - ticks[k - 1].position) * pixels) / span).toBeGreaterThan(
              textWidth(label),
            );
          });
        },
      ),
      { seed: 1 },
    );
  });
});
