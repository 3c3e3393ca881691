import { expect, it } from 'vitest';
import { fromDotBracket } from '../dotBracket.ts';
import { arrange, stemAt, UNARRANGED, type Arrangement } from './arrange.ts';
import { layOut, type Layout } from './layout.ts';

const draw = (structure: string) => layOut(fromDotBracket(structure), structure.length);
const TRNA = draw('(((((((..((((........)))).(((((.......))))).....(((((.......))))))))))))....');
const ANTICODON = { i: 26, j: 42 };

const arranged = (changes: Partial<Arrangement>, layout = TRNA) =>
  arrange(layout, { ...UNARRANGED, ...changes });
const distance = ({ x, y }: Layout, a: number, b: number) => Math.hypot(x[a] - x[b], y[a] - y[b]);

/** Degrees clockwise by which the line between two bases has turned. */
function turnOf(after: Layout, a: number, b: number, before = TRNA) {
  const heading = ({ x, y }: Layout) => (Math.atan2(y[b] - y[a], x[b] - x[a]) * 180) / Math.PI;
  return ((heading(after) - heading(before) + 540) % 360) - 180;
}

it('finds the stem of a paired base, and of the loop that it closes', () => {
  expect([28, 34, 42].map((base) => stemAt(TRNA, base))).toEqual([ANTICODON, ANTICODON, ANTICODON]);
  expect(stemAt(TRNA, 75)).toBeUndefined();
});

it('rotates and mirrors the whole drawing, and frames it anew', () => {
  const turned = arranged({ rotation: 90 });
  expect(turnOf(turned, 0, 34)).toBeCloseTo(90, 2);
  expect(turned.width).toBeCloseTo(TRNA.height, 3);
  expect(arranged({ mirrored: true }).x[17]).toBeCloseTo(TRNA.width - TRNA.x[17], 3);
});

it('swings a stem whole, and leaves the others', () => {
  const swung = arranged({ stems: [{ ...ANTICODON, angle: 20, flipped: false }] });
  expect(turnOf(swung, 26, 34)).toBeCloseTo(20, 2);
  expect(distance(swung, 26, 34)).toBeCloseTo(distance(TRNA, 26, 34), 3);
  expect(turnOf(swung, 17, 55)).toBeCloseTo(0, 2);
});

it('flips a stem over its outermost pair', () => {
  const flipped = arranged({ stems: [{ ...ANTICODON, angle: 0, flipped: true }] });
  expect(Math.abs(turnOf(flipped, 26, 30))).toBeCloseTo(180, 1);
  expect(distance(flipped, 26, 0)).toBeCloseTo(distance(TRNA, 26, 0), 3);
});

it('swings a stem that stands on a row about its foot', () => {
  const rows = draw('..........((((((....))))))'.repeat(14));
  const swung = arranged({ stems: [{ i: 36, j: 51, angle: 30, flipped: false }] }, rows);
  expect(turnOf(swung, 36, 41, rows)).toBeCloseTo(30, 2);
  expect(distance(swung, 35, 36)).toBeLessThan(1.5);
  expect(distance(swung, 35, 0)).toBeCloseTo(distance(rows, 35, 0), 3);
});

it('passes over the move of a stem that the structure lacks', () => {
  expect(arranged({ stems: [{ i: 26, j: 50, angle: 90, flipped: true }] })).toEqual(arranged({}));
});
