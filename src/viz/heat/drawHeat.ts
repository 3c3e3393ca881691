import { interpolateLab, piecewise, quantize } from 'd3';
import { capitalise } from '../../bio/format.ts';
import type { Range } from '../../bio/sequence.ts';
import {
  AXIS_HEIGHT,
  changesLegend,
  paintPositionAxis,
  paintRowAxis,
  showsBases,
} from '../axis/paintAxes.ts';
import { spanOf } from '../axis/range.ts';
import { positionScale, trackBox, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { paintBox, traceDot, truncate, type Box, type Painter } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';
import { binCells, SHADES, type Rows } from './cells.ts';
import { paintHeatTrack, type HeatTrack } from './heatTrack.ts';

export interface Heat {
  values: Rows;
  /** Without them, the rows are the positions of `covers` too. */
  rowLabels?: readonly string[];
  covers: Range;
  limit: number;
  /** The legend's name for NaN, if there is any. */
  missing?: string;
  valueTitle: string;
  /** Whether values pass the limit. */
  saturated: boolean;
  notes?: readonly string[];
  track?: HeatTrack;
}

const ROW_HEIGHT = 20;
/** Past this, rows get thinner, down to a pixel, and only some are labelled. */
const MAX_ROWS_HEIGHT = 240;
const TRACK = { top: 24, height: 110, gap: 14 };
const MAX_SQUARE = 640;
/** In pixels. */
const MIN_CELL = 1;

function divergingScale({ loss, background, gain }: Theme): (t: number) => string {
  return piecewise(interpolateLab, [loss, background, gain]);
}

/** A row named after a base has a dot wherever the sequence has that base. */
function ownRow(rowLabels: readonly string[], base: string): number {
  return rowLabels.findIndex((label) => label.replace('U', 'T') === base.replace('U', 'T'));
}

function overhangs(range: Range, covers: Range): boolean {
  return range.start < covers.start || range.end > covers.end;
}

function heatLegend({ range, theme }: View, heat: Heat): LegendItem[] {
  const steps = quantize(divergingScale(theme), 13).map((fill) => ({ fill }));
  const [below, above] = heat.saturated ? ['≤ ', '≥ '] : ['', ''];
  const ends = { from: `${below}−${heat.limit}`, to: `${above}+${heat.limit}` };
  const legend: LegendItem[] = [
    { label: heat.valueTitle, swatch: { kind: 'ramp', steps, ...ends } },
  ];
  if (heat.rowLabels && ownRow(heat.rowLabels, 'A') >= 0) {
    legend.push({ label: 'The base that is there', swatch: { kind: 'dot', colour: theme.muted } });
  }
  const missing = heat.missing ?? (overhangs(range, heat.covers) && 'not scored');
  if (missing)
    legend.push({ label: capitalise(missing), swatch: { kind: 'box', colour: theme.grid } });
  return [...legend, ...(heat.notes ?? []).map((label) => ({ label }))];
}

/** The cells, and the names of the rows to the left of the box. */
function paintHeat(painter: Painter, view: View, heat: Heat, box: Box): void {
  const { range, theme, sequence } = view;
  const { covers, rowLabels, limit } = heat;
  const pitch = box.width / spanOf(range);
  const size = Math.ceil(MIN_CELL / pitch);
  const x = positionScale(range, box.x, box.width);
  // Cells start at multiples of their size, so that panning keeps them still.
  const first = Math.max(range.start - covers.start, 0);
  const columns = {
    start: first - (first % size),
    end: Math.min(range.end, covers.end) - covers.start,
  };
  const rows = rowLabels ? { start: 0, end: rowLabels.length } : columns;
  const rowHeight = box.height / spanOf(rows);

  // White would read as no change.
  if (overhangs(range, covers)) paintBox(painter, box, { fill: theme.grid });
  if (spanOf(columns) > 0) {
    const depth = rowLabels ? 1 : size;
    const cells = binCells(heat.values, { columns, rows }, { size, depth, limit });
    const shades = quantize(divergingScale(theme), 2 * SHADES + 1);
    const left = x(covers.start + columns.start);
    const width = cells.columns * size * pitch;
    const area = rowLabels
      ? { ...box, x: left, width }
      : { x: left, y: box.y + left - box.x, width, height: width };
    painter.clip(box, () =>
      painter.grid({ ...cells, palette: [theme.background, theme.grid, ...shades] }, area),
    );
  }
  paintBox(painter, { ...box, x: box.x - 0.5, y: box.y + 0.5 }, { stroke: theme.grid });
  if (!rowLabels) return;

  const middle = (row: number, height: number): number => box.y + (row + 0.5) * height;
  const every = rowHeight >= 12 ? 1 : 10 * Math.ceil(3 / rowHeight);
  rowLabels.forEach((label, row) => {
    if ((row + 1) % every > 0) return;
    const style = { fill: theme.muted, anchor: 'end' } as const;
    painter.text(truncate(label, box.x - 6), box.x - 6, middle(row, rowHeight), style);
  });
  if (!showsBases(view, 2 * box.width)) return;
  painter.shape(
    (pen) => {
      for (let at = covers.start + first; at < covers.start + columns.end; at++) {
        const row = ownRow(rowLabels, sequence.charAt(at));
        if (row >= 0) traceDot(pen, x(at + 0.5), middle(row, rowHeight), Math.min(pitch / 4, 2.5));
      }
    },
    { fill: theme.muted },
  );
}

export function drawHeat(view: View, heat: Heat): Drawing {
  const { rowLabels, track, covers } = heat;
  const width = rowLabels ? view.width : Math.min(view.width, MAX_SQUARE);
  const height = rowLabels
    ? Math.max(Math.min(ROW_HEIGHT * rowLabels.length, MAX_ROWS_HEIGHT), rowLabels.length)
    : trackBox(width, 0, 0).width;
  const plot = trackBox(width, track ? TRACK.top + TRACK.height + TRACK.gap : 10, height);
  const legend = [...heatLegend(view, heat), ...changesLegend(view)];
  if (spanOf(covers) * MIN_CELL > plot.width) {
    legend.push({ label: 'Zoomed out, a cell shows its largest change' });
  }
  return {
    width,
    height: plot.y + plot.height + AXIS_HEIGHT,
    plot,
    legend,
    paint(painter) {
      if (track) {
        paintHeatTrack(painter, view, track, covers, trackBox(width, TRACK.top, TRACK.height));
      }
      paintHeat(painter, view, heat, plot);
      paintPositionAxis(painter, { ...view, width }, plot);
      if (!rowLabels) paintRowAxis(painter, view, plot);
    },
  };
}
