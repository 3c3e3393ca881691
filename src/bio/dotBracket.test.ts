import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromDotBracket, toDotBracket } from './dotBracket.ts';

describe('dot-bracket', () => {
  it('keeps any set of pairs through a round trip', () => {
    const positions = fc.shuffledSubarray([...Array(40).keys()]);
    const property = fc.property(positions, (order) => {
      const pairs = Array.from({ length: order.length >> 1 }, (_, k) => ({
        i: Math.min(order[2 * k], order[2 * k + 1]),
        j: Math.max(order[2 * k], order[2 * k + 1]),
      }));
      expect(fromDotBracket(toDotBracket(pairs, 40))).toEqual(pairs.toSorted((a, b) => a.i - b.i));
    });
    fc.assert(property, { seed: 1 });
  });

  it('gives the round brackets to the longer helix of a pseudoknot', () => {
    expect(toDotBracket(fromDotBracket('((..[[[..))..]]]'), 16)).toBe('[[..(((..]]..)))');
  });

  it('goes on to letters after four kinds of bracket', () => {
    expect(toDotBracket(fromDotBracket('ABCDEFabcdef'), 12)).toBe('([{<AB)]}>ab');
  });

  it('names a bracket that has no partner', () => {
    expect(() => fromDotBracket('(..))')).toThrow('")" at position 5');
    expect(() => fromDotBracket('.[(..)')).toThrow('"[" at position 2');
  });
});
