import { sum } from 'd3';
import { layOutLegend } from '../draw/legend.ts';
import type { Drawing } from '../draw/drawing.ts';
import { textWidth, truncate, type Painter } from '../draw/painter.ts';
import { LIGHT } from '../theme.ts';
import type { Caption } from '../types.ts';

/** One figure of an exported stack. A ruler has no caption. */
export interface StackPart {
  caption?: Caption;
  draw: (width: number) => Drawing;
}

type Block = Pick<Drawing, 'height' | 'paint'>;

const HEADING = 20;
const GAP = 10;
/** The share of the width that goes to the figures beside the tracks. */
const SIDE = 0.32;

function blockOf({ caption, draw }: StackPart, width: number, above: number): Block {
  const drawing = draw(width);
  if (!caption) return drawing;
  const left = Math.min(drawing.plot.x, 50);
  const legend = layOutLegend(drawing.legend, left, width - 10, LIGHT.muted);
  const indent = textWidth(caption.title, 13) + 12;
  const model = caption.model ?? '';
  const wraps = left + indent + textWidth(model) > width;
  const heading = above + HEADING + (wraps ? 16 : 0);
  return {
    height: heading + legend.height + drawing.height,
    paint(painter) {
      painter.text(caption.title, left, above + 8, { fill: LIGHT.ink, size: 12, bold: true });
      const [x, y] = wraps ? [left, above + 25] : [left + indent, above + 8];
      painter.text(truncate(model, width - x), x, y, { fill: LIGHT.muted });
      painter.translate(0, heading, () => legend.paint(painter));
      painter.translate(0, heading + legend.height, () => drawing.paint(painter));
    },
  };
}

function columnOf(parts: readonly StackPart[], width: number): Block {
  const blocks = parts.map((part, k) => blockOf(part, width, k > 0 ? GAP : 0));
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
  const [left, right] = [columnOf(tracks, split), columnOf(beside, width - split)];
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
