import type { LegendItem } from '../draw/legend.ts';
import {
  crisp,
  paintBox,
  textWidth,
  traceLine,
  tracePointer,
  truncate,
  type Box,
  type Painter,
} from '../draw/painter.ts';
import type { Theme } from '../theme.ts';
import { axisTitle, positionTicks } from './coordinates.ts';
import { clamp, contains, spanOf } from './range.ts';
import { positionScale, type Scale, type View } from './view.ts';

/** Room for bases, ticks and title, kept at every zoom so that the page does not jump. */
export const AXIS_HEIGHT = 56;
export const BASE_ROW = 16;
const MIN_BASE_WIDTH = 6.5;
/** A letter's width over its height: a column of them needs more room than a row. */
const LETTER_ASPECT = 0.7;

export function showsBases({ range }: View, pixels: number): boolean {
  return pixels / spanOf(range) >= MIN_BASE_WIDTH;
}

/** Writes the bases along `pixels`, wherever `place` puts each. Changed ones stand out. */
function paintBases(
  painter: Painter,
  { sequence, range, theme, changes }: View,
  pixels: number,
  place: (middle: number) => [number, number],
): void {
  const size = Math.min(12, Math.floor((1.45 * pixels) / spanOf(range)));
  for (let position = range.start; position < range.end; position++) {
    const bold = changes?.has(position);
    const fill = bold ? theme.accent : theme.ink;
    const style = { fill, size, bold, mono: true, anchor: 'middle' } as const;
    painter.text(sequence.charAt(position), ...place(position + 0.5), style);
  }
}

export function paintBaseRow(painter: Painter, view: View, plot: Box, top: number): void {
  const x = positionScale(view.range, plot.x, plot.width);
  paintBases(painter, view, plot.width, (middle) => [x(middle), top + BASE_ROW / 2 + 1]);
}

/** What the second sequence has at each changed base: a letter, − if deleted, or + for an insertion. */
export function paintNewBases(
  painter: Painter,
  { range, theme, changes }: View,
  plot: Box,
  y: number,
): void {
  const x = positionScale(range, plot.x, plot.width);
  const width = Math.min(plot.width / spanOf(range), BASE_ROW);
  const style = {
    fill: theme.background,
    size: Math.min(12, Math.floor(1.45 * width)),
    bold: true,
    mono: true,
    anchor: 'middle',
  } as const;
  for (const [position, bases] of changes ?? []) {
    if (!contains(range, position)) continue;
    const middle = x(position + 0.5);
    paintBox(painter, { x: middle - width / 2, y: y - 7, width, height: 14 }, { fill: theme.ink });
    painter.text(bases.length > 1 ? '+' : bases || '−', middle, y, style);
  }
}

export function paintTicks(painter: Painter, view: View, plot: Box, top: number): void {
  const { range, locus, theme, width } = view;
  const x = positionScale(range, plot.x, plot.width);
  const ticks = positionTicks(range, plot.width, locus);
  const y = crisp(top);
  painter.shape(
    (pen) => {
      traceLine(pen, plot.x, y, plot.x + plot.width, y);
      for (const { position } of ticks) {
        traceLine(pen, crisp(x(position + 0.5)), y, crisp(x(position + 0.5)), y + 4);
      }
    },
    { stroke: theme.muted },
  );
  let taken = -Infinity;
  for (const { position, label } of ticks) {
    const half = textWidth(label) / 2;
    const middle = clamp(x(position + 0.5), half + 1, width - 1.15 * half - 1);
    if (middle - half < taken + 4) continue;
    painter.text(label, middle, y + 13, { fill: theme.muted, anchor: 'middle' });
    taken = middle + half;
  }
}

/** Under the plot: the bases if they fit, the ticks and the title. Over it: changed bases. */
export function paintPositionAxis(painter: Painter, view: View, plot: Box, bases = true): void {
  const { theme, locus, range, changes } = view;
  let top = plot.y + plot.height;
  if (bases && showsBases(view, plot.width)) {
    paintBaseRow(painter, view, plot, top);
    top += BASE_ROW + 1;
  }
  paintTicks(painter, view, plot, top);
  const title = truncate(axisTitle(locus, view.axisName), plot.width);
  painter.text(title, plot.x + plot.width / 2, top + 30, { fill: theme.muted, anchor: 'middle' });

  const x = positionScale(range, plot.x, plot.width);
  const changed = [...(changes?.keys() ?? [])].filter((position) => contains(range, position));
  const marks = new Set(changed.map((position) => Math.round(x(position + 0.5))));
  painter.shape((pen) => marks.forEach((at) => tracePointer(pen, at, plot.y - 1)), {
    fill: theme.ink,
  });
}

export function changesLegend({ changes, theme }: View): LegendItem[] {
  if (!changes?.size) return [];
  return [{ label: 'Changed base', swatch: { kind: 'pointer', colour: theme.ink } }];
}

/** Positions down the left side of a square plot, with labels upright so that any length fits. */
export function paintRowAxis(painter: Painter, view: View, plot: Box): void {
  const { range, locus, theme } = view;
  const y = positionScale(range, plot.y, plot.height);
  let left = crisp(plot.x - 1);
  const room = plot.height * LETTER_ASPECT;
  const stacked = view.height !== undefined;
  if (!stacked && showsBases(view, room)) {
    paintBases(painter, view, room, (middle) => [plot.x - 7, y(middle)]);
    left -= 13;
  }
  const ticks = positionTicks(range, plot.height, locus);
  const style = { fill: theme.muted, anchor: 'middle', upright: true } as const;
  painter.shape(
    (pen) => {
      traceLine(pen, left, plot.y, left, plot.y + plot.height);
      for (const { position } of ticks) {
        traceLine(pen, left - 4, crisp(y(position + 0.5)), left, crisp(y(position + 0.5)));
      }
    },
    { stroke: theme.muted },
  );
  for (const { position, label } of ticks) {
    const middle = y(position + 0.5);
    if (middle >= textWidth(label) / 2) painter.text(label, left - 12, middle, style);
  }
  if (stacked) return;
  painter.text(
    truncate(axisTitle(locus, view.axisName), plot.height),
    8,
    plot.y + plot.height / 2,
    style,
  );
}

/** Grid lines across the box, labelled on its left. */
export function paintValueAxis(
  painter: Painter,
  box: Box,
  y: Scale,
  ticks: readonly number[],
  theme: Theme,
): void {
  for (const tick of ticks) {
    const at = crisp(y(tick));
    painter.shape((pen) => traceLine(pen, box.x - 3, at, box.x + box.width, at), {
      stroke: tick === 0 ? theme.neutral : theme.grid,
    });
    const label = String(tick).replace('-', '−');
    painter.text(label, box.x - 6, at, { fill: theme.muted, size: 10, anchor: 'end' });
  }
}
