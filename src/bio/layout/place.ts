import { PAIR_WIDTH, stepsOf, type Gap, type Loop } from './loops.ts';

/** A position for each base, with y upwards. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** Loose ends up to this long run straight on from a lone stem. */
const STRAIGHT_TAIL = 6;

export const spanOf = (gap: Gap): number => gap.rest + gap.slack;

/** Where a decreasing function crosses zero. */
function solve(low: number, high: number, excess: (value: number) => number): number {
  for (let k = 0; k < 24; k++) {
    const middle = (low + high) / 2;
    if (excess(middle) > 0) low = middle;
    else high = middle;
  }
  return high;
}

const pairAngle = (radius: number): number => 2 * Math.asin(PAIR_WIDTH / 2 / radius);

/** Sets the radius at which the loop's pairs and gaps just go round. */
export function fitCircle(loop: Loop): void {
  const pairs = loop.gaps.length;
  const span = loop.gaps.reduce((sum, gap) => sum + spanOf(gap), 0);
  loop.radius = solve(
    PAIR_WIDTH / 2,
    (span + pairs * PAIR_WIDTH) / 2,
    (radius) => pairs * pairAngle(radius) + span / radius - 2 * Math.PI,
  );
}

/** Puts the bases between two others a step apart on an arc, which a `side` of -1 mirrors. */
export function bow(
  { x, y }: Record<'x' | 'y', Float32Array | Float64Array>,
  from: number,
  to: number,
  side = 1,
): void {
  const steps = to - from;
  const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
  const chord = Math.hypot(dx, dy);
  const turn =
    side *
    solve(
      0,
      (2 * Math.PI) / steps,
      (angle) => Math.sin((steps * angle) / 2) / Math.sin(angle / 2) - chord,
    );
  let heading = Math.atan2(dy, dx) + (turn * (steps - 1)) / 2;
  for (let k = from + 1; k < to; k++, heading -= turn) {
    x[k] = x[k - 1] + Math.cos(heading);
    y[k] = y[k - 1] + Math.sin(heading);
  }
}

/** Goes clockwise round a loop whose closing helix points along `heading`. */
function placeRing(points: Points, loop: Loop, heading: number, headings: Map<Loop, number>): void {
  const { x, y } = points;
  const across = pairAngle(loop.radius);
  const put = (base: number, angle: number): void => {
    x[base] = loop.x + loop.radius * Math.cos(angle);
    y[base] = loop.y + loop.radius * Math.sin(angle);
  };
  let angle = heading + Math.PI - across / 2;
  loop.gaps.forEach((gap, k) => {
    const steps = stepsOf(gap);
    const sweep = spanOf(gap) / loop.radius;
    if (k > 0) put(gap.from, angle);
    if (k < loop.children.length) put(gap.to, angle - sweep);
    if (spanOf(gap) < steps) bow(points, gap.from, gap.to);
    else for (let s = 1; s < steps; s++) put(gap.from + s, angle - (sweep * s) / steps);
    angle -= sweep + across;
    if (k < loop.children.length) headings.set(loop.children[k], angle + across / 2);
  });
}

/** The loops on either side of a lone pair would touch, the more so the flatter they are. */
function neckOf({ stacked, radius, parent }: Loop): number {
  if (stacked > 1 || !parent) return 0;
  return Math.max(0.3, 1.1 - 1 / radius - 1 / parent.radius);
}

/** Stacks a helix on its outermost pair, and centres its loop beyond the innermost. */
function placeHelix({ x, y }: Points, loop: Loop, heading: number): void {
  const { i, j } = loop.outer;
  const [dx, dy] = [Math.cos(heading), Math.sin(heading)];
  for (let k = 1; k < loop.stacked; k++) {
    x[i + k] = x[i] + k * dx;
    y[i + k] = y[i] + k * dy;
    x[j - k] = x[j] + k * dx;
    y[j - k] = y[j] + k * dy;
  }
  const reach =
    loop.stacked - 1 + neckOf(loop) + Math.sqrt(loop.radius ** 2 - (PAIR_WIDTH / 2) ** 2);
  loop.x = (x[i] + x[j]) / 2 + reach * dx;
  loop.y = (y[i] + y[j]) / 2 + reach * dy;
}

export function hasStraightTails({ gaps }: Loop): boolean {
  return gaps.length === 2 && gaps.every((gap) => stepsOf(gap) <= STRAIGHT_TAIL + 1);
}

function placeTails({ x, y }: Points, { i, j }: Loop['outer']): void {
  for (let k = 0; k <= i; k++) [x[k], y[k]] = [-PAIR_WIDTH / 2, k - i];
  for (let k = j; k < x.length; k++) [x[k], y[k]] = [PAIR_WIDTH / 2, j - k];
}

function placeFlat({ x, y }: Points, { i, j }: Loop['outer']): void {
  for (let k = 0; k <= i; k++) [x[k], y[k]] = [k - i - PAIR_WIDTH / 2, 0];
  for (let k = j; k < x.length; k++) [x[k], y[k]] = [k - j + PAIR_WIDTH / 2, 0];
}

/** Draws helices as ladders and loops as circles, with the two ends at the bottom. */
export function place(points: Points, loops: readonly Loop[]): void {
  const up = Math.PI / 2;
  const headings = new Map<Loop, number>();
  for (const loop of loops) {
    const heading = headings.get(loop) ?? up;
    if (loop.parent) placeHelix(points, loop, heading);
    if (loop.flat) placeFlat(points, loop.children[0].outer);
    else if (!loop.parent && hasStraightTails(loop)) placeTails(points, loop.children[0].outer);
    else placeRing(points, loop, heading, headings);
  }
}
