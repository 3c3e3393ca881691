import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { principalComponents } from './projection.ts';

describe('principalComponents', () => {
  it('recovers the axes of a tilted, shifted box', () => {
    const xs = [-3, -3, 3, 3];
    const ys = [-1, 1, -1, 1];
    const points = xs.map((x, i) => [0.8 * x - 0.6 * ys[i] + 5, 7, 0.6 * x + 0.8 * ys[i]]);
    const [first, second] = principalComponents(points);
    expect([...first.scores]).toEqual(xs.map((x) => expect.closeTo(x, 5)));
    expect([...second.scores]).toEqual(ys.map((y) => expect.closeTo(y, 5)));
    expect(first.explained).toBeCloseTo(0.9, 9);
    expect(second.explained).toBeCloseTo(0.1, 9);
  });

  it('keeps every distance when it takes every component, largest first', () => {
    const point = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(fc.array(point, { minLength: 1, maxLength: 12 }), (points) => {
        const components = principalComponents(points, 3);
        points.forEach((p, i) => {
          const mapped = Math.hypot(...components.map(({ scores }) => scores[i] - scores[0]));
          expect(mapped).toBeCloseTo(Math.hypot(...p.map((value, k) => value - points[0][k])), 4);
        });
        const shares = components.map(({ explained }) => explained);
        expect(Math.min(shares[0] - shares[1], shares[1] - shares[2])).toBeGreaterThan(-1e-6);
      }),
      { seed: 1 },
    );
  });

  it('gives zeros for the components that the data lacks', () => {
    const none = (length: number) => ({ scores: new Float32Array(length), explained: 0 });
    const point = Float32Array.of(0.1, 0.7);
    expect(principalComponents([])).toEqual([none(0), none(0)]);
    expect(principalComponents([point, point, point])).toEqual([none(3), none(3)]);
    expect(principalComponents([point, [0.3, -2]])[1]).toEqual(none(2));
  });

  it('refuses ragged vectors and missing values', () => {
    expect(() => principalComponents([[1], [1, 2]])).toThrow(/one length/);
    expect(() => principalComponents([[1], [NaN]])).toThrow(/missing values/);
  });
});
