import type { Pair } from '../pairs.ts';
import { findLoops, PAIR_WIDTH, type Loop } from './loops.ts';
import type { Points } from './place.ts';
import { untangle } from './untangle.ts';

/** What stands on a row, from base `i` to base `j`: a domain, or one base of a long linker. */
interface Piece extends Pair, Points {
  /** How far it reaches to either side of base `i`, at each whole step above the row. */
  left: number[];
  right: number[];
  clear: boolean;
}

interface Row {
  /** 1 runs to the right. */
  direction: number;
  /** The x at which the backbone comes down to it. */
  from: number;
  /** Each with the distance of its first base from `from`. */
  pieces: { piece: Piece; at: number }[];
}

/** In backbone steps. */
const ROOM = { pieces: 3, rows: 6 };
/** A row can end after every so many unpaired bases. */
const LINKER = 24;
/** A turn has two corners, and each needs a base. */
const TURN_STEPS = 3;

function pieceOf(span: Pair, points: Points, clear: boolean): Piece {
  const [left, right]: number[][] = [[], []];
  points.y.forEach((y, k) => {
    // Links are counted too, as a widened loop has long ones.
    const before = Math.max(k - 1, 0);
    const [xs, ys] = [
      [points.x[k], points.x[before]],
      [y, points.y[before]],
    ];
    for (
      let level = Math.max(Math.floor(Math.min(...ys)) - 1, 0);
      level <= Math.max(...ys) + 2;
      level++
    ) {
      left[level] = Math.min(left[level] ?? Infinity, ...xs);
      right[level] = Math.max(right[level] ?? -Infinity, ...xs);
    }
  });
  return { ...span, ...points, left, right, clear };
}

/** A domain alone, standing on a straight line that it keeps clear of. */
function domainOf(rungs: readonly Pair[], { i, j }: Pair): Piece {
  const size = j - i + 1;
  const tail = Math.ceil(size / 3);
  const own = rungs
    .filter((pair) => pair.i >= i && pair.j <= j)
    .map((pair) => ({ i: pair.i - i + tail, j: pair.j - i + tail }));
  const loops = findLoops(own, size + 2 * tail);
  loops[0].flat = true;
  const { x, y, clear } = untangle(loops, size + 2 * tail);
  const points = {
    x: x.slice(tail, tail + size).map((value) => value + PAIR_WIDTH / 2),
    y: y.slice(tail, tail + size),
  };
  return pieceOf({ i, j }, points, clear);
}

function piecesOf({ gaps, children }: Loop, rungs: readonly Pair[]): Piece[] {
  const base = (i: number): Piece =>
    pieceOf({ i, j: i }, { x: new Float64Array(1), y: new Float64Array(1) }, true);
  return gaps.flatMap(({ from, to }, k) => {
    const bases = new Set<number>();
    if (k === 0 && to > 0) bases.add(0);
    for (let at = from + LINKER; at < to - TURN_STEPS; at += LINKER) bases.add(at);
    if (k === children.length && to - from > 1) bases.add(to - 1);
    return [
      ...[...bases].map(base),
      ...(k < children.length ? [domainOf(rungs, children[k].outer)] : []),
    ];
  });
}

const spanOf = ({ i, j }: Piece): number => (i === j ? 0 : PAIR_WIDTH);

/** Fills rows of about `width`, each running back under the one before. */
function fillRows(pieces: readonly Piece[], width: number): Row[] {
  const rows: Row[] = [{ direction: 1, from: 0, pieces: [] }];
  /** How far the row is taken at each level. */
  let taken: number[] = [];
  const fit = ({ left }: Piece, least: number): number =>
    left.reduce(
      (at, reach, level) =>
        level < 3 ? at : Math.max(at, (taken[level] ?? 0) + ROOM.pieces - reach),
      least,
    );
  let end = 0;
  pieces.forEach((piece, k) => {
    let row = rows[rows.length - 1];
    const steps = k === 0 ? 0 : piece.i - pieces[k - 1].j;
    let at = fit(piece, end + steps);
    const reach = row.from + row.direction * (at + Math.max(...piece.right));
    const tail = k === pieces.length - 1 && piece.i === piece.j;
    if (steps >= TURN_STEPS && !tail && (row.direction > 0 ? reach > width : reach < 0)) {
      const leg = Math.ceil(steps / 3) + 1;
      row = { direction: -row.direction, from: row.from + row.direction * (end + leg), pieces: [] };
      rows.push(row);
      taken = [];
      at = fit(piece, leg);
    }
    row.pieces.push({ piece, at });
    piece.right.forEach((reach, level) => (taken[level] = Math.max(taken[level] ?? 0, at + reach)));
    end = at + spanOf(piece);
  });
  return rows;
}

function place(rows: readonly Row[], length: number): Points {
  const [x, y] = [new Float64Array(length), new Float64Array(length)];
  const line = (from: number, to: number): void => {
    for (let k = from + 1; k < to; k++) {
      x[k] = x[from] + ((x[to] - x[from]) * (k - from)) / (to - from);
      y[k] = y[from] + ((y[to] - y[from]) * (k - from)) / (to - from);
    }
  };
  let last = 0;
  for (const { direction, from, pieces } of rows) {
    const height =
      Math.max(...pieces.map(({ piece }) => piece.left.length), LINKER / 3) + ROOM.rows;
    const level = y[last] - height;
    pieces.forEach(({ piece, at }, k) => {
      x.set(
        piece.x.map((value) => from + direction * (at + value)),
        piece.i,
      );
      y.set(
        piece.y.map((value) => level + value),
        piece.i,
      );
      if (k > 0 || piece.i === 0) line(last, piece.i);
      else {
        const legs = [Math.abs(from - x[last]), height, at];
        const steps = piece.i - last;
        const stepsIn = (leg: number): number =>
          Math.max(Math.floor((steps * leg) / (legs[0] + legs[1] + legs[2])), 1);
        const top = Math.min(last + stepsIn(legs[0]), piece.i - 2);
        const bottom = Math.max(piece.i - stepsIn(legs[2]), top + 1);
        [x[top], y[top], x[bottom], y[bottom]] = [from, y[last], from, level];
        line(last, top);
        line(top, bottom);
        line(bottom, piece.i);
      }
      last = piece.j;
    });
  }
  return { x, y };
}

const sizeOf = (values: Float64Array): number =>
  values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));

/**
 * Stands the domains side by side on a backbone that runs to and fro, as long RNAs are drawn in
 * papers. One ring around them all would be mostly empty.
 */
export function layOutRows(
  exterior: Loop,
  rungs: readonly Pair[],
  length: number,
  aspect: number,
): Points & { clear: boolean } {
  const pieces = piecesOf(exterior, rungs);
  const frameHeight = ({ x, y }: Points): number => Math.max(sizeOf(x) / aspect, sizeOf(y));
  let best = place(fillRows(pieces, Infinity), length);
  for (let width = sizeOf(best.x); width > 2 * LINKER; width /= 1.05) {
    const points = place(fillRows(pieces, width), length);
    if (frameHeight(points) < frameHeight(best)) best = points;
  }
  return { ...best, clear: pieces.every(({ clear }) => clear) };
}
