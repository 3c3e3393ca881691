import { describe, expect, it } from 'vitest';
import { binContacts, contactNear } from './contacts.ts';

const PAIRS = {
  i: Uint32Array.of(0, 1, 2),
  j: Uint32Array.of(5, 4, 9),
  p: Float32Array.of(0.25, 1, 0.5),
};
const OTHER = { i: Uint32Array.of(0), j: Uint32Array.of(3), p: Float32Array.of(0.02) };

describe('the contact map', () => {
  it('shows each cell’s likeliest pair, with a structure in each triangle', () => {
    expect([...binContacts(PAIRS, OTHER, { start: 0, end: 6 }, 2)]).toEqual([0, 64, 1, 0]);
  });

  it('leaves out pairs with a base out of view', () => {
    expect(binContacts(PAIRS, PAIRS, { start: 2, end: 9 }, 7).some(Boolean)).toBe(false);
  });

  it('snaps to the likeliest pair in reach, or stays put', () => {
    expect(contactNear(PAIRS, [0, 5], 1, { start: 0, end: 10 })).toEqual([1, 4]);
    expect(contactNear(PAIRS, [6, 8], 1, { start: 0, end: 10 })).toEqual([6, 8]);
  });
});
