import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasReference, referenceRows } from '../../../test/reference.ts';
import { fromDotBracket } from '../dotBracket.ts';
import { layOut, type Layout } from './layout.ts';
import { PAIR_WIDTH } from './loops.ts';
import { countOverlaps } from './overlaps.ts';

const TRNA = '(((((((..((((........)))).(((((.......))))).....(((((.......))))))))))))....';

const draw = (structure: string) => layOut(fromDotBracket(structure), structure.length);

function expectInsideFrame({ x, y, width, height, numbers, fivePrime, threePrime }: Layout) {
  const marks = [...numbers, fivePrime, threePrime];
  const [xs, ys] = [
    [...x, ...marks.map((m) => m.x)],
    [...y, ...marks.map((m) => m.y)],
  ];
  expect(xs.every((v) => v > 0 && v < width) && ys.every((v) => v > 0 && v < height)).toBe(true);
}

const dots = (min: number, max: number) => fc.integer({ min, max }).map((n) => '.'.repeat(n));
const stem = (depth: number): fc.Arbitrary<string> =>
  fc
    .tuple(fc.integer({ min: 2, max: 8 }), depth === 0 ? dots(3, 9) : loop(depth - 1))
    .map(([n, inside]) => '('.repeat(n) + inside + ')'.repeat(n));
const loop = (depth: number): fc.Arbitrary<string> =>
  fc
    .tuple(fc.array(fc.tuple(dots(0, 6), stem(depth)), { minLength: 1, maxLength: 3 }), dots(0, 6))
    .map(([arms, tail]) => arms.flat().join('') + tail);

it('draws a tRNA as a cloverleaf: acceptor up, D left, anticodon down, T right', () => {
  const { x, y } = draw(TRNA);
  const arms = [
    [6, 0, 0, -1],
    [9, 12, -1, 0],
    [26, 30, 0, 1],
    [48, 52, 1, 0],
  ];
  for (const [from, to, dx, dy] of arms) {
    const along = (x[to] - x[from]) * dx + (y[to] - y[from]) * dy;
    expect(along / Math.abs(to - from)).toBeGreaterThan(0.9);
  }
});

it('keeps numbers and end marks off the bases', () => {
  const { x, y, numbers, fivePrime, threePrime } = draw(TRNA);
  const marks = [fivePrime, ...numbers, threePrime];
  expect(marks.map((mark) => mark.index + 1)).toEqual([1, 10, 20, 30, 40, 50, 60, 70, 76]);
  for (const mark of marks) {
    expect(Math.min(...x.map((v, k) => Math.hypot(v - mark.x, y[k] - mark.y)))).toBeGreaterThan(1);
  }
});

it('leaves lone crossing pairs and second partners out of the shape, as links', () => {
  const nested = draw('((((.......))))......');
  const knotted = layOut([{ i: 0, j: 7 }, ...fromDotBracket('((((..[....))))....].')], 21);
  expect(knotted.links).toEqual([
    { i: 0, j: 7 },
    { i: 6, j: 19 },
  ]);
  expect({ ...knotted, links: [] }).toEqual(nested);
});

it.each(['.', '..', '()', '(.)', '()()', '((()))', '(()())', '.'.repeat(50)])(
  'draws %s',
  (text) => {
    expectInsideFrame(draw(text));
    expect(countOverlaps(draw(text))).toBe(0);
  },
);

it('names a pair that does not fit', () => {
  expect(() => layOut([{ i: 2, j: 9 }], 9)).toThrow('The pair 3-10 does not fit 9 bases.');
});

it('counts touching bases and crossing lines', () => {
  const shape = (x: number[], y: number[]) =>
    countOverlaps({ x: Float32Array.from(x), y: Float32Array.from(y), rungs: [] });
  expect(shape([0, 0.5], [0, 0])).toBe(1);
  expect(shape([0, 4, 4, 0], [0, 4, 0, 4])).toBe(1);
});

it('draws branched structures without overlaps, whatever the order of the pairs', () => {
  const property = fc.property(loop(3), (structure) => {
    const layout = draw(structure);
    expectInsideFrame(layout);
    expect(countOverlaps(layout)).toBe(0);
    expect(layOut(fromDotBracket(structure).reverse(), structure.length).x).toEqual(layout.x);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

it('draws an H-type pseudoknot as two helices', () => {
  const layout = draw('(((((.......))))).[[[..((((((]]]...))))))...');
  expect([layout.knots.length, layout.links.length]).toEqual([3, 0]);
  for (const { i, j } of layout.knots)
    expect(Math.hypot(layout.x[i] - layout.x[j], layout.y[i] - layout.y[j])).toBeCloseTo(
      PAIR_WIDTH,
      1,
    );
  expect(countOverlaps({ ...layout, rungs: [...layout.rungs, ...layout.knots] })).toBe(0);
});

it('closes a pseudoknot whose first loop is a single base', () => {
  const layout = draw('.((((.[[[[)))).....]]]].');
  expect([layout.rungs.length, layout.knots.length, layout.links.length]).toEqual([4, 4, 0]);
  expect(countOverlaps({ ...layout, rungs: [...layout.rungs, ...layout.knots] })).toBe(0);
});

it('stands the domains of a long molecule in rows that fill the frame without overlaps', () => {
  const domain = fc.tuple(fc.oneof(dots(0, 8), dots(0, 90)), fc.oneof(stem(0), stem(1), stem(2)));
  const property = fc.property(fc.array(domain, { minLength: 16, maxLength: 20 }), (parts) => {
    const layout = draw(parts.flat().join(''));
    expect(layout.inRows).toBe(true);
    expectInsideFrame(layout);
    expect(countOverlaps(layout)).toBe(0);
    expect(layout.width / layout.height).toBeLessThan(2.5);
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});

it('wraps a long molecule with no pairs', () => {
  const layout = draw('.'.repeat(1000));
  expect(countOverlaps(layout)).toBe(0);
  expect(layout.width).toBeLessThan(200);
});

it.each([7, -1234])('numbers round positions when the first base follows number %i', (offset) => {
  const { numbers } = layOut([], 40, { offset });
  expect(numbers.map(({ index }) => Math.abs((index + offset + 1) % 10))).toEqual([0, 0, 0, 0]);
});

it.skipIf(!hasReference)('draws the long structures of VL0 without overlaps', () => {
  const rows = referenceRows<{ sequence: string; pairs: number[][] }>(
    'data/structure/VL0.jsonl.gz',
  );
  const overlaps = rows
    .filter(({ sequence }) => sequence.length > 300)
    .map(({ sequence, pairs }) =>
      layOut(
        pairs.map(([i, j]) => ({ i, j })),
        sequence.length,
      ),
    )
    .map(countOverlaps);
  expect(new Set(overlaps)).toEqual(new Set([0]));
});
