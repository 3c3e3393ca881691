import { Grid, traceBackbone } from './grid.ts';
import { stepsOf, type Gap, type Loop } from './loops.ts';
import { fitCircle, place, spanOf, type Points } from './place.ts';

/** Two places on the backbone, a < b, that are drawn too close together. */
interface Clash {
  a: number;
  b: number;
  x: number;
  y: number;
}

/** The room kept between separate parts of the drawing. */
const CLEARANCE = 1.35;
/** A short helix holds its two loops closer than that, however wide they grow. */
const JOINED_CLEARANCE = 0.86;
const MAX_ROUNDS = 100;
/** Bases placed while taking slack back. A count rather than a time keeps the result the same. */
const TIGHTENING_WORK = 40_000;

/** The loop that each base belongs to; a paired base goes with the loop that its helix closes. */
export function ownersOf(loops: readonly Loop[], length: number): Loop[] {
  const owners = new Array<Loop>(length);
  for (const loop of loops) {
    for (const { from, to } of loop.gaps) owners.fill(loop, from + 1, to);
    if (!loop.parent) continue;
    owners.fill(loop, loop.outer.i, loop.outer.i + loop.stacked);
    owners.fill(loop, loop.outer.j - loop.stacked + 1, loop.outer.j + 1);
  }
  return owners;
}

/** A place on a link belongs to the loop that the link goes round. */
function ownerAt(owners: readonly Loop[], position: number): Loop {
  const [a, b] = [owners[Math.floor(position)], owners[Math.ceil(position)]];
  if (a === b) return a;
  return a.depth === b.depth ? (a.parent ?? a) : a.depth < b.depth ? a : b;
}

/** One clash for each two loops that touch. */
function findClashes({ x, y }: Points, owners: readonly Loop[]): Clash[] {
  const grid = new Grid(CLEARANCE);
  const positions: number[] = [];
  const clashes = new Map<number, Clash>();
  traceBackbone(x, y, (px, py, b) => {
    grid.near(px, py, (point, distance) => {
      const a = positions[point];
      if (b - a < 2) return;
      const [first, second] = [ownerAt(owners, a), ownerAt(owners, b)];
      if (first === second) return;
      const joined = b - a === 2 || first.parent === second || second.parent === first;
      if (joined && distance >= JOINED_CLEARANCE) return;
      clashes.set(first.outer.i * (x.length + 1) + second.outer.i, { a, b, x: px, y: py });
    });
    grid.add(px, py);
    positions.push(b);
  });
  return [...clashes.values()];
}

export function pathBetween(first: Loop, second: Loop): Loop[] {
  const [up, down] = [[first], [second]];
  for (let [a, b] = [first, second]; a !== b;) {
    if (a.depth >= b.depth) up.push((a = a.parent ?? a));
    else down.push((b = b.parent ?? b));
  }
  return up.concat(down.reverse().slice(1));
}

/**
 * A clash closes a ring through the loops between its two places, and widening the gaps that face
 * into the ring opens it. They share the push by least squares: most goes to gaps with long
 * leverage, and with many bases or a large loop to hide the stretch.
 */
function shareOut(clash: Clash, path: readonly Loop[], push: number): [Gap, number][] {
  let area = 0;
  for (let k = 1; k < path.length; k++) {
    const [p, q] = [path[k - 1], path[k]];
    area += (p.x - clash.x) * (q.y - clash.y) - (q.x - clash.x) * (p.y - clash.y);
  }
  const facesIn = ({ from, to }: Gap): boolean =>
    area >= 0 ? to > clash.a && from < clash.b : from < clash.a || to > clash.b;

  const shares: [Gap, number][] = [];
  let opening = 0;
  for (const loop of path) {
    if (loop.children.length === 0 || loop.flat) continue;
    const inner = loop.gaps.filter(facesIn);
    const turn = inner.reduce((sum, gap) => sum + spanOf(gap), 0) / (2 * Math.PI * loop.radius);
    const lever = Math.hypot(loop.x - clash.x, loop.y - clash.y) / loop.radius;
    const effect = 0.3 + lever * (1 - turn) ** 2;
    const size = loop.gaps.reduce((sum, gap) => sum + stepsOf(gap), 0);
    const give = loop.children.length === 1 ? 0.3 : 1;
    for (const gap of inner) {
      const fraction = give * (stepsOf(gap) + size ** 2 / 800) * effect;
      shares.push([gap, fraction]);
      opening += fraction * effect;
    }
  }
  return shares.map(([gap, fraction]) => [gap, (push * fraction) / opening]);
}

function widen(clashes: readonly Clash[], owners: readonly Loop[], push: number): void {
  const wanted = new Map<Gap, number>();
  const changed = new Set<Loop>();
  for (const clash of clashes) {
    const path = pathBetween(ownerAt(owners, clash.a), ownerAt(owners, clash.b));
    for (const loop of path) changed.add(loop);
    for (const [gap, slack] of shareOut(clash, path, push)) {
      wanted.set(gap, Math.max(slack, wanted.get(gap) ?? 0));
    }
  }
  for (const [gap, slack] of wanted) gap.slack += slack;
  changed.forEach(fitCircle);
}

/** Takes back the slack that turns out not to be needed, the most visible first. */
function tighten(loops: readonly Loop[], cases: number, isClear: () => boolean): void {
  const strain = ({ gaps }: Loop): number => Math.max(...gaps.map((g) => g.slack / stepsOf(g)));
  for (const kept of [0, 0.5, 0.7]) {
    const strained = loops.filter((loop) => strain(loop) > 0);
    for (const loop of strained.sort((a, b) => strain(b) - strain(a))) {
      if (cases-- <= 0) return;
      const before = loop.gaps.map((gap) => gap.slack);
      const scale = (factor: number): void => {
        loop.gaps.forEach((gap, k) => (gap.slack = before[k] * factor));
        fitCircle(loop);
      };
      scale(kept);
      if (!isClear()) scale(1);
    }
  }
}

/** Places the bases, widening loops until no two parts touch; failing that, the best attempt. */
export function untangle(loops: readonly Loop[], length: number): Points & { clear: boolean } {
  const points = { x: new Float64Array(length), y: new Float64Array(length) };
  const owners = ownersOf(loops, length);
  const draw = (): Clash[] => {
    place(points, loops);
    return findClashes(points, owners);
  };

  const gaps = loops.flatMap((loop) => loop.gaps);
  let best = { clashes: Infinity, slacks: gaps.map(() => 0) };
  loops.forEach(fitCircle);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const clashes = draw();
    if (clashes.length === 0) {
      tighten(loops, TIGHTENING_WORK / length, () => draw().length === 0);
      place(points, loops);
      return { ...points, clear: true };
    }
    if (clashes.length < best.clashes) {
      best = { clashes: clashes.length, slacks: gaps.map((gap) => gap.slack) };
    }
    widen(clashes, owners, 1.5 + round / 4);
  }
  gaps.forEach((gap, k) => (gap.slack = best.slacks[k]));
  loops.forEach(fitCircle);
  place(points, loops);
  return { ...points, clear: false };
}
