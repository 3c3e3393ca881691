import type { Pair } from '../pairs.ts';
import { findLoops, nestedPairs, stepsOf, type Loop } from './loops.ts';
import { placeMarks, type Mark, type Marks } from './marks.ts';
import { hasStraightTails, type Points } from './place.ts';
import { closePseudoknots } from './pseudoknots.ts';
import { layOutRows } from './rows.ts';
import { untangle } from './untangle.ts';

/** In backbone steps, with y downwards. Everything lies within `width` by `height`. */
export interface Layout<P extends Pair = Pair> extends Marks {
  x: Float32Array;
  y: Float32Array;
  width: number;
  height: number;
  /** The nested pairs, which are the rungs of the helices. */
  rungs: P[];
  /** The pseudoknot pairs that lie as helices too. */
  knots: P[];
  /** The pairs that the shape leaves out, to draw across it: other pseudoknots and second partners. */
  links: P[];
  /** The domains stand in rows, not around a ring. */
  inRows: boolean;
  /** False if some parts could not be moved apart. */
  clear: boolean;
}

export interface LayoutOptions {
  /** Bases between numbers. */
  numberEvery?: number;
  /** How many bases come before the first, so that a part of a record gets round numbers too. */
  offset?: number;
  /** The width over the height of the frame that the drawing is turned to fill. */
  aspect?: number;
}

const MARGIN = 1.2;

function extent(values: Iterable<number>): { low: number; size: number } {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return { low, size: high - low };
}

function rotated({ x, y }: Points, angle: number): Points {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x.map((v, k) => v * cos - y[k] * sin), y: y.map((v, k) => x[k] * sin + v * cos) };
}

/** Stays upright unless a turn shows the drawing clearly larger. Small ones fit as they are, unless `bent`. */
function turnToFit(points: Points, aspect: number, bent = false): Points {
  const frameHeight = ({ x, y }: Points): number =>
    Math.max(extent(x).size / aspect, extent(y).size, bent ? 0 : 25);
  let [best, lowest] = [points, frameHeight(points) / (bent ? 1 : 1.15)];
  for (let step = -5; step <= 6; step++) {
    const turned = rotated(points, (step * Math.PI) / 12);
    const height = frameHeight(turned);
    if (height < lowest) [best, lowest] = [turned, height];
  }
  return best;
}

/** A tRNA is drawn by custom with its acceptor stem at the top. */
function isCloverleaf(loops: readonly Loop[], length: number): boolean {
  const junctions = loops.filter((loop) => loop.children.length > 1);
  const arms = junctions.length === 1 ? junctions[0].children.length : 0;
  return length <= 100 && hasStraightTails(loops[0]) && (arms === 3 || arms === 4);
}

/** A long molecule with more than this many steps in its exterior loop is drawn in rows. */
const RING = { length: 300, steps: 50 };

function needsRows({ gaps }: Loop, length: number): boolean {
  return length > RING.length && gaps.reduce((sum, gap) => sum + stepsOf(gap), 0) > RING.steps;
}

function checkInput(pairs: readonly Pair[], length: number, numberEvery: number): void {
  if (length < 1) throw new RangeError('An empty sequence cannot be drawn.');
  if (!Number.isInteger(numberEvery) || numberEvery < 1) {
    throw new RangeError(`Bases cannot be numbered in steps of ${numberEvery}.`);
  }
  const bad = pairs.find(({ i, j }) => !(i >= 0 && i < j && j < length));
  if (bad) {
    throw new RangeError(`The pair ${bad.i + 1}-${bad.j + 1} does not fit ${length} bases.`);
  }
}

/** Shifts a layout so that `bounds`, usually itself, lies a margin within `width` by `height`. */
export function framed<P extends Pair>(
  layout: Omit<Layout<P>, 'width' | 'height'>,
  bounds = layout,
): Layout<P> {
  const marks = [...bounds.numbers, bounds.fivePrime, bounds.threePrime];
  const across = extent([...bounds.x, ...marks.map((mark) => mark.x)]);
  const down = extent([...bounds.y, ...marks.map((mark) => mark.y)]);
  const [dx, dy] = [MARGIN - across.low, MARGIN - down.low];
  const moved = ({ index, x, y }: Mark): Mark => ({ index, x: x + dx, y: y + dy });
  return {
    ...layout,
    x: layout.x.map((x) => x + dx),
    y: layout.y.map((y) => y + dy),
    width: across.size + 2 * MARGIN,
    height: down.size + 2 * MARGIN,
    numbers: layout.numbers.map(moved),
    fivePrime: moved(layout.fivePrime),
    threePrime: moved(layout.threePrime),
  };
}

/** The 2D drawing of a secondary structure. The same pairs always give the same drawing. */
export function layOut<P extends Pair>(
  pairs: readonly P[],
  length: number,
  {
    numberEvery = length > 1000 ? 50 : length > 200 ? 20 : 10,
    offset = 0,
    aspect = 4 / 3,
  }: LayoutOptions = {},
): Layout<P> {
  checkInput(pairs, length, numberEvery);
  const nested = nestedPairs(pairs, length);
  const rungs = pairs.filter((pair) => nested.has(pair));
  const loops = findLoops(rungs, length);
  const crossing = pairs.filter((pair) => !nested.has(pair));
  const cloverleaf = isCloverleaf(loops, length);
  const inRows = needsRows(loops[0], length);
  const { clear, ...upright } = inRows
    ? layOutRows(loops[0], rungs, length, aspect)
    : untangle(loops, length);
  // A tRNA keeps its shape, though its loops touch.
  const fixed = cloverleaf || inRows;
  const closed = fixed ? undefined : closePseudoknots(upright, loops, rungs, crossing);
  const knots = closed?.knots ?? [];
  const points = fixed
    ? upright
    : turnToFit(closed?.points ?? upright, aspect, closed !== undefined);
  const { numbers, fivePrime, threePrime } = placeMarks(
    points,
    [...rungs, ...knots],
    numberEvery,
    offset,
  );

  const down = cloverleaf ? 1 : -1;
  const upended = (mark: Mark): Mark => ({ ...mark, y: down * mark.y });
  return framed({
    x: Float32Array.from(points.x),
    y: Float32Array.from(points.y, (y) => down * y),
    rungs,
    knots,
    links: crossing.filter((pair) => !knots.includes(pair)),
    numbers: numbers.map(upended),
    fivePrime: upended(fivePrime),
    threePrime: upended(threePrime),
    inRows,
    clear: clear || closed !== undefined,
  });
}
