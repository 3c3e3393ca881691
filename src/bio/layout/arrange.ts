import { partnersOf, type Pair } from '../pairs.ts';
import { framed, type Layout } from './layout.ts';
import type { Mark } from './marks.ts';
import { bow } from './place.ts';

/** What the user did to one stem, which is named by its outermost pair. */
export interface StemMove extends Pair {
  /** Degrees clockwise around the loop that it leaves. */
  angle: number;
  /** Turned over its outermost pair, to the backbone's other side. */
  flipped: boolean;
}

export interface Arrangement {
  /** Degrees clockwise. */
  rotation: number;
  mirrored: boolean;
  stems: StemMove[];
}

export const UNARRANGED: Arrangement = { rotation: 0, mirrored: false, stems: [] };

type Point = [x: number, y: number];
type Move = (point: Point) => Point;

function turn([cx, cy]: Point, degrees: number): Move {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return ([x, y]) => [cx + (x - cx) * cos - (y - cy) * sin, cy + (x - cx) * sin + (y - cy) * cos];
}

function reflect([ax, ay]: Point, [bx, by]: Point): Move {
  const [dx, dy] = [bx - ax, by - ay];
  return ([x, y]) => {
    const along = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy);
    return [2 * (ax + along * dx) - x, 2 * (ay + along * dy) - y];
  };
}

/** The outermost pair of the stem that a base is in, or that closes its loop, if it can be moved. */
export function stemAt({ rungs, knots, x }: Layout, index: number): Pair | undefined {
  const partners = partnersOf(rungs, x.length);
  const around = rungs.filter(({ i, j }) => i <= index && index <= j);
  if (around.length === 0) return undefined;
  let { i, j } = around.reduce((a, b) => (b.i > a.i ? b : a));
  while (i > 0 && partners[i - 1] === j + 1) [i, j] = [i - 1, j + 1];
  const inside = (k: number): boolean => i <= k && k <= j;
  // A pseudoknot helix ties it to the rest.
  return knots.some((knot) => inside(knot.i) !== inside(knot.j)) ? undefined : { i, j };
}

function standsOnRow({ inRows, rungs }: Layout, { i, j }: Pair): boolean {
  return inRows && !rungs.some((outer) => outer.i < i && j < outer.j);
}

/** What a stem swings around: the point on its axis that is nearest to the middle of its loop. */
export function pivotOf(layout: Layout, { i, j }: Pair): Point {
  const { rungs, x, y } = layout;
  const [mx, my] = [(x[i] + x[j]) / 2, (y[i] + y[j]) / 2];
  if (standsOnRow(layout, { i, j })) return [mx, my];
  const partners = partnersOf(rungs, x.length);
  const ring: number[] = [];
  for (let k = (j + 1) % x.length; k !== i; k = (k + 1) % x.length) {
    ring.push(k);
    if (partners[k] >= 0) ring.push((k = partners[k]));
  }
  const [nx, ny] = [y[i] - y[j], x[j] - x[i]];
  const along = ring.reduce((sum, k) => sum + (x[k] - mx) * nx + (y[k] - my) * ny, 0);
  const depth = along / (ring.length + 2) / (nx * nx + ny * ny);
  return [mx + depth * nx, my + depth * ny];
}

/** A copy with each base, and the marks that go with it, moved by `moveOf(base)`. */
function moved<P extends Pair>(
  layout: Layout<P>,
  moveOf: (index: number) => Move | undefined,
): Layout<P> {
  const [x, y] = [layout.x.slice(), layout.y.slice()];
  for (let k = 0; k < x.length; k++) [x[k], y[k]] = moveOf(k)?.([x[k], y[k]]) ?? [x[k], y[k]];
  const mark = (old: Mark): Mark => {
    const [mx, my] = moveOf(old.index)?.([old.x, old.y]) ?? [old.x, old.y];
    return { index: old.index, x: mx, y: my };
  };
  const { numbers, fivePrime, threePrime } = layout;
  return {
    ...layout,
    x,
    y,
    numbers: numbers.map(mark),
    fivePrime: mark(fivePrime),
    threePrime: mark(threePrime),
  };
}

/** Bows the bases between two others away from `pivot`, if a swing has left them too little room. */
function makeRoom({ x, y }: Layout, from: number, to: number, [px, py]: Point): void {
  const steps = to - from;
  if (steps < 2 || from < 0 || to >= x.length) return;
  if (Math.hypot(x[from + 1] - x[from], y[from + 1] - y[from]) > 0.9) return;
  const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
  const side = Math.sign(dx * (y[from] - py) - dy * (x[from] - px)) || 1;
  bow({ x, y }, from, to, side);
}

function moveStem<P extends Pair>(
  layout: Layout<P>,
  { i, j, angle, flipped }: StemMove,
): Layout<P> {
  const { length } = layout.x;
  const partners = partnersOf([...layout.rungs, ...layout.knots], length);
  let [before, after] = [i - 1, j + 1];
  if (!standsOnRow(layout, { i, j })) {
    while (before >= 0 && partners[before] < 0) before--;
    while (after < length && partners[after] < 0) after++;
  }
  const pivot = pivotOf(layout, { i, j });
  // The unpaired bases on either side follow it part of the way.
  const swung = moved(layout, (k) => {
    const share = Math.min((k - before) / (i - before), (after - k) / (after - j), 1);
    return share > 0 ? turn(pivot, share * angle) : undefined;
  });
  makeRoom(swung, before, i, pivot);
  makeRoom(swung, j, after, pivot);
  if (!flipped) return swung;
  const over = reflect([swung.x[i], swung.y[i]], [swung.x[j], swung.y[j]]);
  return moved(swung, (k) => (k > i && k < j ? over : undefined));
}

/**
 * The layout as the user arranged it. A move of a stem that the structure lacks is passed over.
 * With `frame`, the stems of that arrangement decide the bounds, so that a drag does not shift them.
 */
export function arrange<P extends Pair>(
  layout: Layout<P>,
  arrangement: Arrangement,
  frame?: Arrangement,
): Layout<P> {
  const place = ({ rotation, mirrored, stems }: Arrangement): Layout<P> => {
    const moves = stems.filter(({ i, j }) => {
      const stem = stemAt(layout, i);
      return stem?.i === i && stem.j === j;
    });
    // Inner stems first, so that no flip further out changes what clockwise means.
    const shaped = moves.sort((a, b) => b.i - a.i).reduce(moveStem, layout);
    const rotate = turn([0, 0], rotation);
    return moved(
      shaped,
      () =>
        ([x, y]) =>
          rotate([mirrored ? -x : x, y]),
    );
  };
  const placed = place(arrangement);
  return framed(placed, frame ? place(frame) : placed);
}
