import { scaleLinear } from 'd3';
import type { Range } from '../../bio/sequence.ts';
import { paintValueAxis } from '../axis/paintAxes.ts';
import { spanOf } from '../axis/range.ts';
import { positionScale, type View } from '../axis/view.ts';
import { truncate, type Box, type Painter } from '../draw/painter.ts';
import { valueTicks } from '../tracks/valueTicks.ts';
import { letterColours, traceLetter } from './logo.ts';

/** A value at each position of a heat map, drawn above it. */
export interface HeatTrack {
  title: string;
  /** A word or two for the tooltip. */
  name: string;
  values: Float32Array;
  /** A sequence logo: each base as tall as its value. Otherwise, and zoomed out, bars. */
  logo?: boolean;
}

/** In pixels. */
const MIN_LETTER = 2;

export function paintHeatTrack(
  painter: Painter,
  { range, sequence, theme }: View,
  { title, values, logo }: HeatTrack,
  covers: Range,
  box: Box,
): void {
  const ticks = valueTicks([values], [0]);
  const x = positionScale(range, box.x, box.width);
  const y = scaleLinear([ticks[0], ticks[ticks.length - 1]], [box.y + box.height, box.y]);
  painter.text(truncate(title, box.width, 12), box.x, box.y - 11, { fill: theme.ink, bold: true });
  paintValueAxis(painter, box, y, ticks, theme);

  const pitch = box.width / spanOf(range);
  const margin = pitch >= 4 ? 0.06 * pitch : 0;
  const marks = Array.from(values, (value, k) => {
    const at = covers.start + k;
    const [left, right] = [x(at) + margin, x(at + 1) - margin];
    return { at, letter: sequence.charAt(at), left, right, foot: y(0), head: y(value) };
  }).filter(({ at, head }) => at >= range.start && at < range.end && Number.isFinite(head));

  if (!logo || pitch < MIN_LETTER) {
    painter.shape(
      (pen) => {
        for (const { left, right, foot, head } of marks) {
          pen.rect(left, Math.min(foot, head), Math.max(right - left, 1), Math.abs(head - foot));
        }
      },
      { fill: theme.muted },
    );
    return;
  }
  for (const [letter, fill] of Object.entries(letterColours(theme))) {
    const own = marks.filter((mark) => mark.letter === letter);
    painter.shape((pen) => own.forEach((mark) => traceLetter(pen, letter, mark)), { fill });
  }
}
