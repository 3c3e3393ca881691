import { scaleLinear, type ScaleLinear } from 'd3';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { crisp, textWidth, traceLine, truncate, type Box, type Painter } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';
import type { Guide, PlotAxis, PlotProps } from './types.ts';

type Scale = ScaleLinear<number, number>;

/** Points, as parallel arrays. */
export interface Points {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/** The area between two axes, and the scales that lead from data to it. */
export interface Plane {
  plot: Box;
  x: Scale;
  y: Scale;
}

export type PlotDrawing = Drawing & Plane;

export type Axes = Pick<PlotProps, 'xAxis' | 'yAxis' | 'guides' | 'aspect'>;

const MARGIN = { top: 8, right: 14, bottom: 40, left: 58 };
const MAX_HEIGHT = 420;
/** Keeps marks at the ends of a scale clear of the clipped edge. */
const INSET = 5;
const GUIDE_DASHES = [
  [4, 3],
  [1, 3],
  [8, 3, 1, 3],
];

/** The smallest and the largest finite value, widened where they would coincide. */
export function extentOf(columns: readonly ArrayLike<number>[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of columns) {
    for (let k = 0; k < values.length; k++) {
      if (!Number.isFinite(values[k])) continue;
      low = Math.min(low, values[k]);
      high = Math.max(high, values[k]);
    }
  }
  if (low > high) return [0, 1];
  return low < high ? [low, high] : [low - 0.5, high + 0.5];
}

function scaleOf(axis: PlotAxis, columns: ArrayLike<number>[], range: [number, number]): Scale {
  const scale = scaleLinear(axis.domain ?? extentOf(columns), range);
  return axis.domain || axis.integer ? scale : scale.nice();
}

function ticksOf(scale: Scale, axis: PlotAxis, count: number): { at: number; text: string }[] {
  const format = scale.tickFormat(count, axis.integer ? ',d' : undefined);
  return scale
    .ticks(count)
    .filter((value) => !axis.integer || Number.isInteger(value))
    .map((value) => ({ at: crisp(scale(value)), text: format(value) }));
}

function paintAxes(painter: Painter, { plot, x, y }: Plane, axes: Axes, theme: Theme): void {
  const [right, bottom] = [plot.x + plot.width, plot.y + plot.height];
  const across = ticksOf(x, axes.xAxis, Math.max(2, Math.min(plot.width / 55, 8)));
  const up = ticksOf(y, axes.yAxis, Math.max(2, Math.min(plot.height / 45, 6)));
  painter.shape(
    (pen) => {
      for (const { at } of across) traceLine(pen, at, plot.y, at, bottom);
      for (const { at } of up) traceLine(pen, plot.x, at, right, at);
    },
    { stroke: theme.grid },
  );
  painter.shape(
    (pen) => {
      traceLine(pen, crisp(plot.x), plot.y, crisp(plot.x), crisp(bottom));
      pen.lineTo(right, crisp(bottom));
    },
    { stroke: theme.muted },
  );
  for (const { at, text } of across)
    painter.text(text, at, bottom + 12, { fill: theme.muted, anchor: 'middle' });
  for (const { at, text } of up)
    painter.text(text, plot.x - 6, at, { fill: theme.muted, anchor: 'end' });

  const title = { fill: theme.ink, anchor: 'middle' } as const;
  const widest = Math.max(0, ...up.map(({ text }) => textWidth(text)));
  painter.text(truncate(axes.xAxis.label, plot.width), plot.x + plot.width / 2, bottom + 30, title);
  painter.text(
    truncate(axes.yAxis.label, plot.height),
    Math.max(plot.x - widest - 18, 7),
    plot.y + plot.height / 2,
    { ...title, upright: true },
  );
}

function endsOf(guide: Guide, { plot, x, y }: Plane): [number, number, number, number] {
  if (guide.kind === 'diagonal') {
    const [from, to] = x.domain();
    return [x(from), y(from), x(to), y(to)];
  }
  return guide.kind === 'x'
    ? [x(guide.at), plot.y, x(guide.at), plot.y + plot.height]
    : [plot.x, y(guide.at), plot.x + plot.width, y(guide.at)];
}

/** Lays out the axes round `data`, with the guides over whatever `marks` paints. */
export function drawPlane(
  axes: Axes,
  data: readonly Points[],
  marks: { legend: LegendItem[]; paint: (painter: Painter, plane: Plane) => void },
  width: number,
  theme: Theme,
): PlotDrawing {
  const { guides = [], aspect = 0.85 } = axes;
  const room = Math.max(width - MARGIN.left - MARGIN.right, 4 * INSET);
  const height = Math.round(Math.min(Math.max(room * aspect, 140), MAX_HEIGHT));
  const plot = { x: MARGIN.left, y: MARGIN.top, width: room, height };
  const [xs, ys] = [data.map(({ x }) => x), data.map(({ y }) => y)];
  const plane = {
    plot,
    x: scaleOf(axes.xAxis, xs, [plot.x + INSET, plot.x + room - INSET]),
    y: scaleOf(axes.yAxis, ys, [plot.y + height - INSET, plot.y + INSET]),
  };
  const styles = guides.map((_, k) => ({
    stroke: theme.muted,
    dash: GUIDE_DASHES[k % GUIDE_DASHES.length],
  }));
  return {
    ...plane,
    width,
    height: MARGIN.top + height + MARGIN.bottom,
    legend: [
      ...marks.legend,
      ...guides.map(({ label }, k): LegendItem => {
        return { label, swatch: { kind: 'line', style: styles[k] } };
      }),
    ],
    paint(painter) {
      paintAxes(painter, plane, axes, theme);
      painter.clip(plot, () => {
        marks.paint(painter, plane);
        guides.forEach((guide, k) => {
          painter.shape((pen) => traceLine(pen, ...endsOf(guide, plane)), styles[k]);
        });
      });
    },
  };
}
