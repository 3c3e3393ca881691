import { describe, expect, it } from 'vitest';
import { profilesOf, reactivityClass } from './reactivity.ts';

const options = { sequence: 'ACGU', reactivity: { DMS: Float32Array.of(0.5, NaN, 0.25, 0.25) } };

describe('reactivity profiles', () => {
  it('change colour at 0.4 and above 0.85', () => {
    expect([...Float32Array.of(0.39, 0.4, 0.85, 0.86).map(reactivityClass)]).toEqual([0, 1, 1, 2]);
  });

  it('hide DMS at G and U, which is not the same as having no data', () => {
    const [{ track, known }] = profilesOf(options);
    expect([...track.values]).toEqual([0.5, NaN, NaN, NaN]);
    expect([...known.values].map(Number.isNaN)).toEqual([false, true, false, false]);
    expect(profilesOf({ ...options, showAllDms: true })[0].track.values[2]).toBe(0.25);
  });

  it('take the second minus the first, hiding DMS by each sequence’s own bases', () => {
    const data = { DMS: Float32Array.of(0.25, 1, 1, 1) };
    const [{ second }] = profilesOf({
      ...options,
      comparison: { data, labels: ['a', 'b'], sequence: 'AGAU' },
    });
    expect(second?.track.values).toEqual(Float32Array.of(0.25, NaN, 1, NaN));
    expect(second?.difference.values[0]).toBe(-0.25);
  });
});
