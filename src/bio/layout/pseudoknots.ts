import type { Pair } from '../pairs.ts';
import { findLoops, nestedPairs, PAIR_WIDTH, type Loop } from './loops.ts';
import { countOverlaps } from './overlaps.ts';
import type { Points } from './place.ts';
import { relax, type Body } from './relax.ts';
import { ownersOf, pathBetween, untangle } from './untangle.ts';

/** In longer molecules a pseudoknot's strands are seldom free to meet, and trying takes seconds. */
const MAX_LENGTH = 300;
/** A longer backbone link than this, in steps, no longer reads as one. */
const MAX_LINK = 4.5;

/** In steps a round. A gentle pull frees some loops that a firm one traps, and the other way round. */
const PULLS = [0.3, 0.1];
/** Up to this length a try is quick enough to make several. */
const RETRIED_LENGTH = 150;

/** A nested layout, and the stems to close in it. */
interface Start {
  points: Points;
  loops: readonly Loop[];
  rungs: readonly Pair[];
  stems: readonly Pair[][];
}

/** Runs of stacked pairs, each from its outermost pair. */
export function stackedRuns<P extends Pair>(pairs: readonly P[]): P[][] {
  const runs: P[][] = [];
  for (const pair of pairs.toSorted((a, b) => a.i - b.i)) {
    const last = runs.at(-1)?.at(-1);
    if (last?.i === pair.i - 1 && last.j === pair.j + 1) runs[runs.length - 1].push(pair);
    else runs.push([pair]);
  }
  return runs;
}

/** Each strand has its partner on its left, which is the outer side of its loop. */
function ladderOf(stem: readonly Pair[]): Body {
  return {
    bases: stem.flatMap(({ i, j }) => [i, j]),
    x: stem.flatMap(() => [0, -PAIR_WIDTH]),
    y: stem.flatMap((_, k) => [k, k]),
  };
}

/** Helices, joined by the loops that need not bend, in the shape that they have. */
function rigidParts({ x, y }: Points, loops: readonly Loop[], bending: ReadonlySet<Loop>): Body[] {
  const parts = new Map<Loop, number[]>();
  for (const loop of loops) {
    const { outer, stacked, parent, gaps } = loop;
    const bases = (parent && !bending.has(parent) && parts.get(parent)) || [];
    parts.set(loop, bases);
    for (let k = 0; parent && k < stacked; k++) bases.push(outer.i + k, outer.j - k);
    for (const { from, to } of bending.has(loop) ? [] : gaps) {
      for (let k = from + 1; k < to; k++) bases.push(k);
    }
  }
  return [...new Set(parts.values())]
    .filter((bases) => bases.length > 0)
    .map((bases) => ({ bases, x: bases.map((k) => x[k]), y: bases.map((k) => y[k]) }));
}

function attempt({ points, loops, rungs, stems }: Start, pull: number): Points | undefined {
  const owners = ownersOf(loops, points.x.length);
  const bending = new Set(stems.flatMap(([{ i, j }]) => pathBetween(owners[i], owners[j])));
  const { x, y } = relax(points, rigidParts(points, loops, bending), stems.map(ladderOf), pull);
  const linked = x.every(
    (_, k) => k === 0 || Math.hypot(x[k] - x[k - 1], y[k] - y[k - 1]) < MAX_LINK,
  );
  const drawn = {
    x: Float32Array.from(x),
    y: Float32Array.from(y),
    rungs: [...rungs, ...stems.flat()],
  };
  return linked && countOverlaps(drawn) === 0 ? { x, y } : undefined;
}

const cross = (a: Pair, b: Pair): boolean => (a.i < b.i && b.i < a.j) !== (a.i < b.j && b.j < a.j);

/** The same pairs with the roles swapped: the stems lie nested, and those that they cross are closed. */
function swapped({ points, rungs, stems }: Start): Start | undefined {
  const { length } = points.x;
  const knots = stems.flat();
  if (nestedPairs(knots, length).size < knots.length) return undefined;
  const crossed = rungs.filter((rung) => knots.some((knot) => cross(rung, knot)));
  const nested = [...knots, ...rungs.filter((rung) => !crossed.includes(rung))];
  const loops = findLoops(nested, length);
  return { points: untangle(loops, length), loops, rungs: nested, stems: stackedRuns(crossed) };
}

function close(start: Start): Points | undefined {
  if (start.points.x.length > RETRIED_LENGTH) return attempt(start, PULLS[0]);
  const other = swapped(start);
  for (const pull of PULLS) {
    const closed = attempt(start, pull) ?? (other && attempt(other, pull));
    if (closed) return closed;
  }
  return undefined;
}

/**
 * Bends a nested layout until the pseudoknot stems among `links` lie as helices: all of them, or
 * failing that the longest. Undefined where that cannot be done without overlaps.
 */
export function closePseudoknots<P extends Pair>(
  points: Points,
  loops: readonly Loop[],
  rungs: readonly P[],
  links: readonly P[],
): { points: Points; knots: P[] } | undefined {
  if (points.x.length > MAX_LENGTH) return undefined;
  const taken = new Set(rungs.flatMap(({ i, j }) => [i, j]));
  const free = links.filter(({ i, j }) => !taken.has(i) && !taken.has(j) && taken.add(i).add(j));
  // A lone pair, such as the one between a tRNA's loops, is not worth bending the molecule for.
  const stems = stackedRuns(free)
    .filter((stem) => stem.length > 1)
    .sort((a, b) => b.length - a.length);
  for (const count of new Set([stems.length, Math.min(stems.length, 1)])) {
    const chosen = stems.slice(0, count);
    const closed = count > 0 && close({ points, loops, rungs, stems: chosen });
    if (closed) return { points: closed, knots: chosen.flat() };
  }
  return undefined;
}
