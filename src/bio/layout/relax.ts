import type { Points } from './place.ts';

/** Bases that keep a shape, which may be moved and turned. */
export interface Body {
  bases: number[];
  x: number[];
  y: number[];
}

/** Counts rather than times, so that the result is always the same. */
const ROUNDS = { closing: 700, settling: 500, perSearch: 8 };
/** In backbone steps: the room between parts. */
const ROOM = { bases: 1.45, link: 0.8, search: 3 };

/** Moves a body's bases towards its shape in the place where that fits best, by `limit` at most. */
function restoreShape({ x, y }: Points, body: Body, limit: number): void {
  const { bases } = body;
  let [cx, cy, bx, by, cos, sin] = [0, 0, 0, 0, 0, 0];
  for (let k = 0; k < bases.length; k++) {
    cx += x[bases[k]] / bases.length;
    cy += y[bases[k]] / bases.length;
    bx += body.x[k] / bases.length;
    by += body.y[k] / bases.length;
  }
  for (let k = 0; k < bases.length; k++) {
    const dx = x[bases[k]] - cx;
    const dy = y[bases[k]] - cy;
    cos += (body.x[k] - bx) * dx + (body.y[k] - by) * dy;
    sin += (body.x[k] - bx) * dy - (body.y[k] - by) * dx;
  }
  const norm = Math.hypot(cos, sin) || 1;
  for (let k = 0; k < bases.length; k++) {
    const u = body.x[k] - bx;
    const v = body.y[k] - by;
    const dx = cx + (u * cos - v * sin) / norm - x[bases[k]];
    const dy = cy + (u * sin + v * cos) / norm - y[bases[k]];
    const share = Math.min(limit / Math.sqrt(dx * dx + dy * dy), 1);
    x[bases[k]] += share * dx;
    y[bases[k]] += share * dy;
  }
}

/** Moves two bases a share of the way to a distance; with `atLeast`, only if they are closer. */
function space(
  { x, y }: Points,
  a: number,
  b: number,
  wanted: number,
  share: number,
  atLeast = false,
): void {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  const distance = Math.sqrt(dx * dx + dy * dy);
  if (distance === 0 || (atLeast && distance >= wanted)) return;
  const move = (share * (wanted - distance)) / distance / 2;
  x[a] -= move * dx;
  y[a] -= move * dy;
  x[b] += move * dx;
  y[b] += move * dy;
}

/** Keeps base `b` off the link from base `a` to the next. Gives their distance. */
function clearLink({ x, y }: Points, a: number, b: number): number {
  const lx = x[a + 1] - x[a];
  const ly = y[a + 1] - y[a];
  const along = ((x[b] - x[a]) * lx + (y[b] - y[a]) * ly) / (lx * lx + ly * ly);
  const t = Math.min(Math.max(along, 0), 1);
  const dx = x[b] - x[a] - t * lx;
  const dy = y[b] - y[a] - t * ly;
  const distance = Math.sqrt(dx * dx + dy * dy);
  if (!(distance > 0 && distance < ROOM.link)) return distance;
  const move = (ROOM.link - distance) / distance / 2;
  x[b] += move * dx;
  y[b] += move * dy;
  x[a] -= (1 - t) * move * dx;
  y[a] -= (1 - t) * move * dy;
  x[a + 1] -= t * move * dx;
  y[a + 1] -= t * move * dy;
  return distance;
}

/** Evens out the bend at a base with its neighbours', which rounds a loop without shrinking it. */
function smooth(values: Float64Array, k: number): void {
  const wave =
    values[k - 2] - 4 * values[k - 1] + 6 * values[k] - 4 * values[k + 1] + values[k + 2];
  values[k] -= 0.05 * wave;
}

/**
 * Position-based dynamics (Müller et al. 2007): the `closing` bodies are drawn into shape by `pull`
 * steps a round, while the `rigid` ones keep theirs and the backbone between them bends and stretches.
 */
export function relax(
  from: Points,
  rigid: readonly Body[],
  closing: readonly Body[],
  pull: number,
): Points {
  const points = { x: from.x.slice(), y: from.y.slice() };
  const { x, y } = points;
  const { length } = x;
  const bodyOf = Int32Array.from(x, (_, k) => -1 - k);
  [...rigid, ...closing].forEach(({ bases }, body) => bases.forEach((k) => (bodyOf[k] = body)));
  const apart = (a: number, b: number): boolean => bodyOf[a] !== bodyOf[b];
  // Two bases, or a link and a base, in turn.
  let [nearBases, nearLinks]: number[][] = [[], []];

  function findNeighbours(): void {
    [nearBases, nearLinks] = [[], []];
    for (let a = 0; a < length; a++) {
      const bends = a + 1 < length && apart(a, a + 1);
      for (let b = 0; b < length; b++) {
        if (b === a || b === a + 1) continue;
        const near = (x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2 < ROOM.search ** 2;
        if (b > a && near && apart(a, b)) nearBases.push(a, b);
        if (bends && clearLink(points, a, b) < ROOM.search) nearLinks.push(a, b);
      }
    }
  }

  for (let round = 0; round < ROUNDS.closing + ROUNDS.settling; round++) {
    if (round % ROUNDS.perSearch === 0) findNeighbours();
    for (let k = 0; k + 1 < length; k++) {
      if (apart(k, k + 1)) space(points, k, k + 1, 1, 0.15);
      if (k + 2 < length && apart(k, k + 2)) space(points, k, k + 2, 2, 0.1, true);
      if (k + 4 < length && apart(k, k + 4)) space(points, k, k + 4, 4, 0.02, true);
      if (bodyOf[k] >= 0 || k < 2 || k + 2 >= length) continue;
      smooth(x, k);
      smooth(y, k);
    }
    for (let k = 0; k < nearBases.length; k += 2) {
      space(points, nearBases[k], nearBases[k + 1], ROOM.bases, 0.6, true);
    }
    for (let k = 0; k < nearLinks.length; k += 2) clearLink(points, nearLinks[k], nearLinks[k + 1]);
    for (let k = 0; k + 1 < length; k++) if (apart(k, k + 1)) space(points, k, k + 1, 1, 1, true);
    for (const body of rigid) restoreShape(points, body, Infinity);
    for (const body of closing)
      restoreShape(points, body, round < ROUNDS.closing ? pull : Infinity);
  }
  return points;
}
