import { sum } from 'd3';
import { layOutLegend } from '../draw/legend.ts';
import type { Drawing } from '../draw/drawing.ts';
import { textWidth, truncate, type Painter } from '../draw/painter.ts';
import { LIGHT } from '../theme.ts';
import type { Caption } from '../types.ts';

/** One figure of an exported stack. A ruler has no caption. */
export interface StackPart {
  caption?: Caption;
  /** What it asks for. It gets more if its column is the shorter. 0 if it has a height of its own. */
  height: number;
  draw: (width: number, height: number) => Drawing;
}

type Block = Pick<Drawing, 'height' | 'paint'>;

const HEADING = 20;
const LINE = 15;
const GAP = 12;
/** The share of the width that goes to the figures beside the tracks. */
const SIDE = 0.32;
/** The reader's font may be this much wider than `textWidth` takes it to be. */
const WIDE_FONT = 1.15;

/** Breaks a model's line between its parts. */
function linesOf(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const part of text.split(' · ')) {
    const longer = `${lines.at(-1)} · ${part}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(truncate(part, width));
  }
  return lines;
}

function blockOf({ caption }: StackPart, drawing: Drawing, left: number, above: number): Block {
  if (!caption) return drawing;
  const right = drawing.width - 10;
  const legend = layOutLegend(drawing.legend, left, right, LIGHT.muted);
  const { title, model = '' } = caption;
  const room = (right - left) / WIDE_FONT;
  const lines = textWidth(title, 14) + 12 + textWidth(model) > room ? linesOf(model, room) : [];
  const heading = above + HEADING + LINE * lines.length;
  return {
    height: heading + legend.height + drawing.height,
    paint(painter) {
      const y = above + 8;
      painter.text(title, left, y, { fill: LIGHT.ink, size: 12, bold: true });
      if (lines.length === 0) painter.text(model, right, y, { fill: LIGHT.muted, anchor: 'end' });
      lines.forEach((line, k) =>
        painter.text(line, left, y + LINE * (k + 1), { fill: LIGHT.muted }),
      );
      painter.translate(0, heading, () => legend.paint(painter));
      painter.translate(0, heading + legend.height, () => drawing.paint(painter));
    },
  };
}

/** `left` is where captions start, and `extra` a height for the figures to share. */
function columnOf(parts: readonly StackPart[], width: number, left: number, extra = 0): Block {
  const stretch = 1 + extra / (sum(parts, ({ height }) => height) || 1);
  const blocks = parts.map((part, k) =>
    blockOf(part, part.draw(width, Math.round(stretch * part.height)), left, k > 0 ? GAP : 0),
  );
  return {
    height: sum(blocks, ({ height }) => height),
    paint(painter) {
      let top = 0;
      for (const { height, paint } of blocks) {
        painter.translate(0, top, () => paint(painter));
        top += height;
      }
    },
  };
}

/** Tracks one above another at one width, so that their axes line up, and other figures beside them. */
export function drawStack(
  tracks: readonly StackPart[],
  beside: readonly StackPart[],
  width: number,
): Drawing {
  const share = beside.length === 0 ? 0 : tracks.length === 0 ? 1 : SIDE;
  const split = Math.round(width * (1 - share));
  const shortfall = columnOf(beside, width - split, 16).height - columnOf(tracks, split, 50).height;
  const left = columnOf(tracks, split, 50, Math.max(shortfall, 0));
  const right = columnOf(beside, width - split, 16, Math.max(-shortfall, 0));
  const height = Math.max(left.height, right.height);
  return {
    width,
    height,
    plot: { x: 50, y: 0, width: width - 60, height },
    legend: [],
    paint(painter: Painter) {
      left.paint(painter);
      painter.translate(split, 0, () => right.paint(painter));
    },
  };
}
