import { interpolateLab, piecewise, quantize } from 'd3';
import { columnZScores, type MutationMap } from '../../bio/mutationMap.ts';
import type { Pair } from '../../bio/pairs.ts';
import type { Range } from '../../bio/sequence.ts';
import type { Probe } from '../../bio/tracks.ts';
import { AXIS_HEIGHT, paintPositionAxis, paintRowAxis } from '../axis/paintAxes.ts';
import { clamp, contains, spanOf } from '../axis/range.ts';
import { positionScale, trackBox, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { paintBox, traceDot, type Grid } from '../draw/painter.ts';

export interface MutationGrid {
  /** A row for each mutated base of `part`, and a column for each base read. NaN is pending. */
  values: Float32Array;
  /** The bases that the map covers. */
  part: Range;
  /** What the values are, and the size at which their colour is strongest. */
  quantity: string;
  limit: number;
  /** Bases whose columns are left empty, as DMS does not read them. */
  hidden?: (position: number) => boolean;
  /** Outlined above the diagonal. */
  pairs?: readonly Pair[];
  /** What the legend calls them. */
  pairsName?: string;
}

/** One probe's changes, as they are or as Z-scores within each column. */
export function scaled(
  changes: MutationMap,
  probe: Probe,
  scale: 'change' | 'z',
): Pick<MutationGrid, 'values' | 'quantity' | 'limit'> {
  const values = changes[probe];
  if (scale === 'change') return { values, quantity: `Change in ${probe} reactivity`, limit: 0.5 };
  const scores = columnZScores(values, Math.sqrt(values.length));
  return { values: scores, quantity: `Z-score of the ${probe} change`, limit: 3 };
}

const MAX_WIDTH = 760;
/** Shades to either side of zero. */
const SHADES = 24;
const PENDING = 2 * SHADES + 2;

/** The cells of the bases in `range`, which lies within the map. */
function levelsOf({ values, part, limit, hidden }: MutationGrid, range: Range): Uint8Array {
  const [size, first, stride] = [spanOf(range), range.start - part.start, spanOf(part)];
  const levels = new Uint8Array(size * size);
  for (let column = 0; column < size; column++) {
    if (hidden?.(range.start + column)) continue;
    for (let row = 0; row < size; row++) {
      const value = values[(first + row) * stride + first + column];
      const shade = Math.round(SHADES * clamp(value / limit, -1, 1));
      if (shade !== 0)
        levels[row * size + column] = Number.isNaN(shade) ? PENDING : SHADES + 1 + shade;
    }
  }
  return levels;
}

export function drawMutations(view: View, map: MutationGrid): Drawing {
  const { range, theme } = view;
  const { values, part, quantity, limit, hidden, pairs = [], pairsName = 'Called pair' } = map;
  const width = Math.min(view.width, MAX_WIDTH);
  const plot = trackBox(width, 10, trackBox(width, 0, 0).width);
  const hues = piecewise(interpolateLab, [theme.loss, theme.background, theme.gain]);
  // Flat about zero, so that the many small changes do not drown the streaks.
  const ramp = (t: number): string => String(hues(0.5 + 2 * (t - 0.5) * Math.abs(t - 0.5)));
  const steps = quantize(ramp, 15).map((fill) => ({ fill }));
  const outline = { stroke: theme.ink, lineWidth: 1 };
  const legend: LegendItem[] = [
    { label: quantity, swatch: { kind: 'ramp', steps, from: `−${limit}`, to: `+${limit}` } },
  ];
  if (pairs.length > 0)
    legend.push({
      label: `${pairsName} (upper triangle)`,
      swatch: { kind: 'ring', style: outline },
    });
  if (values.some(Number.isNaN))
    legend.push({ label: 'Pending', swatch: { kind: 'box', colour: theme.grid } });
  if (hidden) legend.push({ label: 'DMS is hidden at G and U' });

  return {
    width,
    height: plot.y + plot.height + AXIS_HEIGHT,
    plot,
    legend,
    paint(painter) {
      const x = positionScale(range, plot.x, plot.width);
      const y = positionScale(range, plot.y, plot.height);
      const shown = {
        start: Math.max(range.start, part.start),
        end: Math.min(range.end, part.end),
      };
      const [size, pitch] = [spanOf(shown), plot.width / spanOf(range)];
      if (size > 0) {
        const palette = [theme.background, ...quantize(ramp, 2 * SHADES + 1), theme.grid];
        const grid: Grid = { columns: size, rows: size, levels: levelsOf(map, shown), palette };
        const side = size * pitch;
        painter.grid(grid, { x: x(shown.start), y: y(shown.start), width: side, height: side });
      }
      const radius = Math.max(0.5 * pitch, 1.2);
      const visible = pairs.filter(({ i, j }) => contains(range, i) && contains(range, j));
      painter.shape(
        (pen) => visible.forEach(({ i, j }) => traceDot(pen, x(j + 0.5), y(i + 0.5), radius)),
        { ...outline, lineWidth: pitch < 4 ? 0.5 : 1 },
      );
      paintBox(painter, { ...plot, x: plot.x - 0.5, y: plot.y + 0.5 }, { stroke: theme.grid });
      paintPositionAxis(painter, { ...view, width, axisName: 'Base read' }, plot);
      paintRowAxis(painter, { ...view, axisName: 'Base mutated' }, plot);
    },
  };
}
