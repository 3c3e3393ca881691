import type { Pair } from '../pairs.ts';
import { Grid, traceBackbone } from './grid.ts';
import type { Points } from './place.ts';

/** The centre of a text that belongs to a base. */
export interface Mark {
  /** The base, 0-based. */
  index: number;
  x: number;
  y: number;
}

export interface Marks {
  /** At every so many bases; the number to show is `index + offset + 1`. */
  numbers: Mark[];
  fivePrime: Mark;
  threePrime: Mark;
}

/** The room that a text wants round its centre. */
const ROOM = 1.5;
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((k) => (k * Math.PI) / 6);

/** Finds each text the emptiest place near its base, on the outer side if there is room. */
export function placeMarks(
  { x, y }: Points,
  rungs: readonly Pair[],
  every: number,
  offset: number,
): Marks {
  const taken = new Grid(ROOM);
  traceBackbone(x, y, (px, py) => taken.add(px, py));
  for (const { i, j } of rungs) taken.add((x[i] + x[j]) / 2, (y[i] + y[j]) / 2);

  const mark = (index: number, heading: number, distance: number): Mark => {
    let best = { index, x: x[index], y: y[index] };
    let lowest = Infinity;
    for (const turn of TURNS) {
      const px = x[index] + distance * Math.cos(heading + turn);
      const py = y[index] + distance * Math.sin(heading + turn);
      let cost = 0.05 * Math.abs(turn);
      taken.near(px, py, (_, apart) => (cost += (ROOM - apart) ** 2));
      if (cost < lowest) [best, lowest] = [{ index, x: px, y: py }, cost];
    }
    taken.add(best.x, best.y);
    return best;
  };
  const last = x.length - 1;
  const along = (k: number): number => {
    const [before, after] = [Math.max(k - 1, 0), Math.min(k + 1, last)];
    return Math.atan2(y[after] - y[before], x[after] - x[before]);
  };

  const fivePrime = mark(0, along(0) + Math.PI, 1.25);
  const threePrime = mark(last, along(last), 1.25);
  const numbers: Mark[] = [];
  for (let k = (every - 1 - (offset % every)) % every; k <= last; k += every) {
    // The backbone runs clockwise, so the outside is on its left.
    numbers.push(mark(k, along(k) + Math.PI / 2, Math.abs(k + offset) < 99 ? 1.6 : 1.8));
  }
  return { numbers, fivePrime, threePrime };
}
