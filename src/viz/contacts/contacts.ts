import { bisectLeft, interpolateRgbBasis, quantize } from 'd3';
import type { PairProbabilities } from '../../bio/pairs.ts';
import type { Range } from '../../bio/sequence.ts';
import { thinPairs } from '../arcs/arcs.ts';
import {
  AXIS_HEIGHT,
  changesLegend,
  paintPositionAxis,
  paintRowAxis,
  paintTicks,
} from '../axis/paintAxes.ts';
import { clamp, contains, spanOf } from '../axis/range.ts';
import { positionScale, trackBox, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { paintBox, traceDot, traceLine, type Box, type Painter } from '../draw/painter.ts';
import { unplacedNotes, type Pairing, type Pairings } from '../pairings.ts';

const LEVELS = 64;
/** In pixels. Where a base would get less than the first, bases share cells of the second. */
const MIN_CELL = 1.5;
const SHARED_CELL = 2.5;
/** In a smaller cell a dot's colour would blend, so it covers one that the other triangle repeats. */
const DOTTED_CELL = 7;

/** The likeliest pair of each cell, as a level from 1 to `LEVELS`, or 0 if it rounds to nothing. */
export function binContacts(
  upper: PairProbabilities,
  lower: PairProbabilities,
  { start, end }: Range,
  cells: number,
): Uint8Array {
  const levels = new Uint8Array(cells * cells);
  const scale = cells / (end - start);
  const fill = ({ i, j, p }: PairProbabilities, iStride: number, jStride: number): void => {
    for (let k = bisectLeft(i, start); k < p.length && i[k] < end; k++) {
      if (j[k] >= end) continue;
      const cell =
        Math.floor((i[k] - start + 0.5) * scale) * iStride +
        Math.floor((j[k] - start + 0.5) * scale) * jStride;
      levels[cell] = Math.max(levels[cell], Math.min(Math.round(p[k] * LEVELS), LEVELS));
    }
  };
  fill(upper, cells, 1);
  fill(lower, 1, cells);
  return levels;
}

/** The likeliest visible pair within `reach` of a cell, given as i <= j. */
export function contactNear(
  { i, j, p }: PairProbabilities,
  [a, b]: readonly [number, number],
  reach: number,
  range: Range,
): [number, number] {
  let best: [number, number] = [a, b];
  let highest = 0.02;
  for (let k = bisectLeft(i, Math.max(a - reach, range.start)); i[k] <= a + reach; k++) {
    if (Math.abs(j[k] - b) > reach || j[k] >= range.end || p[k] <= highest) continue;
    [best, highest] = [[i[k], j[k]], p[k]];
  }
  return best;
}

function paintCalled(
  painter: Painter,
  { range, theme }: View,
  plot: Box,
  { pairs }: Pairing,
  { upper = false, alone = false },
): void {
  const x = positionScale(range, plot.x, plot.width);
  const y = positionScale(range, plot.y, plot.height);
  const pitch = plot.width / spanOf(range);
  const radius =
    alone && pitch < DOTTED_CELL ? Math.max(0.7 * pitch, 1.4) : clamp(0.27 * pitch, 1.1, 7);
  const visible = pairs.filter(({ i, j }) => contains(range, i) && contains(range, j));
  painter.shape(
    (pen) => {
      for (const { i, j } of thinPairs(visible, MIN_CELL / pitch)) {
        const [column, row] = upper ? [j, i] : [i, j];
        traceDot(pen, x(column + 0.5), y(row + 0.5), radius);
      }
    },
    { fill: theme.called },
  );
}

/** In a stack, the map is centred, with room for ticks but not for titles. */
function squareIn(width: number, height?: number): Box {
  if (height === undefined) return trackBox(width, 10, trackBox(width, 0, 0).width);
  const side = Math.max(Math.min(width - 50, height - 30), 1);
  return { x: Math.round((width - side + 24) / 2), y: 6, width: side, height: side };
}

export function drawContacts(view: View, pairings: Pairings): Drawing {
  const { range, theme, width } = view;
  const stacked = view.height !== undefined;
  const plot = squareIn(width, view.height);
  const [first, second] = pairings;
  const ramp = interpolateRgbBasis([...theme.ramp]);
  const steps = quantize(ramp, 12).map((fill) => ({ fill }));
  const shared = (bases: number): boolean => bases * MIN_CELL > plot.width;
  const cells = shared(spanOf(range)) ? Math.ceil(plot.width / SHARED_CELL) : spanOf(range);
  const legend: LegendItem[] = [
    { label: 'Pair probability', swatch: { kind: 'ramp', steps, from: '0', to: '1' } },
    {
      label: second || stacked ? 'Called pair' : 'Called pair (lower triangle)',
      swatch: { kind: 'dot', colour: theme.called },
    },
    ...(stacked ? [] : changesLegend(view)),
    ...(second
      ? [{ label: `Upper right: ${first.label}` }, { label: `Lower left: ${second.label}` }]
      : []),
    ...(shared(stacked ? spanOf(range) : view.sequence.length)
      ? [{ label: 'A cell shows its likeliest pair' }]
      : []),
    ...unplacedNotes(pairings),
  ];
  return {
    width,
    height: view.height ?? plot.y + plot.height + AXIS_HEIGHT,
    plot,
    legend,
    paint(painter) {
      const lower = second ?? first;
      const levels = binContacts(first.probabilities, lower.probabilities, range, cells);
      painter.grid(
        { columns: cells, rows: cells, levels, palette: quantize(ramp, LEVELS + 1) },
        plot,
      );
      painter.shape(
        (pen) => traceLine(pen, plot.x, plot.y, plot.x + plot.width, plot.y + plot.height),
        {
          stroke: theme.neutral,
          opacity: 0.6,
        },
      );
      paintBox(painter, { ...plot, x: plot.x - 0.5, y: plot.y + 0.5 }, { stroke: theme.grid });
      paintCalled(painter, view, plot, lower, { alone: !second });
      if (second) paintCalled(painter, view, plot, first, { upper: true });
      if (stacked) paintTicks(painter, view, plot, plot.y + plot.height);
      else paintPositionAxis(painter, view, plot);
      paintRowAxis(painter, view, plot);
    },
  };
}
