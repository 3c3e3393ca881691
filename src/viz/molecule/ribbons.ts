import { stackedRuns } from '../../bio/layout/pseudoknots.ts';
import type { Pair } from '../../bio/pairs.ts';
import { clamp } from '../axis/range.ts';
import { traceDot, type Painter, type Pen } from '../draw/painter.ts';
import type { Placed, Point } from './scene.ts';

/** How far a connector may bow to either side, as shares of its length. */
const BOWS = [0.15, -0.15, 0.35, -0.35, 0.6, -0.6, 0.9, -0.9];
const SAMPLES = 16;

/** The control point of the curve between two points that passes over the fewest bases. */
function route(
  [x0, y0]: Point,
  [x1, y1]: Point,
  bases: readonly Point[],
  reach: number,
  size: Point,
): Point {
  const controls = BOWS.map((bow): Point => [
    (x0 + x1) / 2 + bow * (y1 - y0),
    (y0 + y1) / 2 - bow * (x1 - x0),
  ]);
  const costs = controls.map(([cx, cy], k) => {
    let cost = Math.abs(BOWS[k]);
    for (let step = 1; step < SAMPLES; step++) {
      const t = step / SAMPLES;
      const x = (1 - t) ** 2 * x0 + 2 * t * (1 - t) * cx + t ** 2 * x1;
      const y = (1 - t) ** 2 * y0 + 2 * t * (1 - t) * cy + t ** 2 * y1;
      const outside = x < 0 || y < 0 || x > size[0] || y > size[1];
      if (
        outside ||
        bases.some((base) => Math.abs(base[0] - x) < reach && Math.abs(base[1] - y) < reach)
      )
        cost++;
    }
    return cost;
  });
  return controls[costs.indexOf(Math.min(...costs))];
}

function traceStrand(pen: Pen, strand: readonly Point[], radius: number): void {
  strand.forEach(([x, y], k) => {
    traceDot(pen, x, y, radius);
    if (k > 0) traceDot(pen, (x + strand[k - 1][0]) / 2, (y + strand[k - 1][1]) / 2, radius);
  });
}

/** Shades both strands of each pseudoknot stem. Those that lie apart are joined by one band. */
export function paintPseudoknots(
  painter: Painter,
  { molecule, at }: Placed,
  { step, radius, size }: { step: number; radius: number; size: Point },
  colourOf: (stem: readonly Pair[]) => string,
): void {
  const { knots, links } = molecule.layout;
  const bases = links.length > 0 ? Array.from(molecule.letters, (_, k) => at(k)) : [];
  const shade = (stem: readonly Pair[]): Point[][] => {
    const strands = [stem.map(({ i }) => at(i)), stem.map(({ j }) => at(j))];
    const trace = (pen: Pen): void =>
      strands.forEach((strand) => traceStrand(pen, strand, 1.35 * radius + 1.5));
    painter.shape(trace, { fill: colourOf(stem), opacity: 0.4 });
    return strands;
  };
  stackedRuns(knots).forEach(shade);
  for (const stem of stackedRuns(links)) {
    const [from, to] = shade(stem).map((strand) => strand[strand.length >> 1]);
    const [cx, cy] = route(from, to, bases, Math.max(step, 3), size);
    const third = ([x, y]: Point): Point => [(x + 2 * cx) / 3, (y + 2 * cy) / 3];
    const lineWidth = clamp(0.12 * step, 0.8, 1.6) * Math.min(stem.length, 4);
    painter.shape(
      (pen) => {
        pen.moveTo(...from);
        pen.bezierCurveTo(...third(from), ...third(to), ...to);
      },
      { stroke: colourOf(stem), lineWidth, opacity: stem.length > 1 ? 0.45 : 0.9 },
    );
  }
}
