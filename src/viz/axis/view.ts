import { scaleLinear } from 'd3';
import type { Locus } from '../../bio/record.ts';
import type { Range } from '../../bio/sequence.ts';
import type { Box } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';

/** All that a drawing depends on besides its data. The cursor is not part of it. */
export interface View {
  sequence: string;
  locus?: Locus;
  range: Range;
  width: number;
  /** In a stack, the height to fill. The stack then draws the ruler. */
  height?: number;
  theme: Theme;
  /** What the axis's title calls its positions, where "Position" would not tell two axes apart. */
  axisName?: string;
  /** Where a second sequence differs, and what it has there. */
  changes?: ReadonlyMap<number, string>;
}

export type Scale = (value: number) => number;

/** The same for every track, so that their axes line up. */
const MARGIN = { left: 50, right: 10 };

export function trackBox(width: number, y: number, height: number): Box {
  return { x: MARGIN.left, y, width: Math.max(width - MARGIN.left - MARGIN.right, 1), height };
}

/** A base covers the pixels from `scale(position)` to `scale(position + 1)`. */
export function positionScale({ start, end }: Range, from: number, pixels: number): Scale {
  return scaleLinear([start, end], [from, from + pixels]);
}
