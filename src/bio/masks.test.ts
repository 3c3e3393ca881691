import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatPositions, parseMasked, parsePositions } from './masks.ts';

describe('positions to hide', () => {
  it('are read as people type them', () => {
    expect(parsePositions(' 7; 2 – 4,3  9..10 ', 10)).toEqual([1, 2, 3, 6, 8, 9]);
    expect(parsePositions('', 10)).toEqual([]);
  });

  it.each([
    ['0', /from 1 to 10/],
    ['4-11', /from 1 to 10/],
    ['5-3', /comes after/],
    ['G5', /no position/],
  ])('are refused as %s', (text, message) => {
    expect(parsePositions(text, 10)).toMatch(message);
  });

  it('survive being written and read', () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(29)), (positions) => {
        positions.sort((a, b) => a - b);
        expect(parsePositions(formatPositions(positions), 30)).toEqual(positions);
      }),
      { seed: 1 },
    );
  });

  it('may be marked in a sequence', () => {
    expect(parseMasked('gg<mask>a u[MASK]')).toEqual({ sequence: 'GGNAUN', masked: [2, 5] });
    expect(parseMasked('GGAU')).toBeUndefined();
    expect(parseMasked('GG<mask>1')).toBeUndefined();
  });
});
