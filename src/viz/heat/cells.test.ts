import { describe, expect, it } from 'vitest';
import { binCells, PENDING, roundLimit, SHADES, survey, ZERO } from './cells.ts';

const rows = [Float32Array.of(0.1, -2, NaN, NaN, 4), Float32Array.of(1, 0, NaN, 0, 0), undefined];
const whole = { columns: { start: 0, end: 5 }, rows: { start: 0, end: 3 } };

describe('the cells of a heat map', () => {
  it('keep the largest change of each, whatever its sign, and saturate at the limit', () => {
    const { levels, ...size } = binCells(rows, whole, { size: 2, depth: 2, limit: 2 });
    expect(size).toEqual({ columns: 3, rows: 2 });
    expect([...levels]).toEqual([ZERO - SHADES, ZERO, ZERO + SHADES, PENDING, PENDING, PENDING]);
  });

  it('get a round limit that covers them', () => {
    expect(survey(rows)).toEqual({ largest: 4, pending: true });
    expect([0, 0.37, 4].map(roundLimit)).toEqual([1, 0.4, 4]);
  });
});
