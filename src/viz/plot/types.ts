import type { Ref } from 'react';
import type { FigureHandle } from '../types.ts';

export interface PlotAxis {
  label: string;
  /** Fitted to the data if left out. */
  domain?: readonly [number, number];
  /** Ticks at whole numbers only, as for epochs. */
  integer?: boolean;
}

/** A dashed line to read the data against: y = x, or a constant x or y. */
export type Guide = { label: string } & ({ kind: 'diagonal' } | { kind: 'x' | 'y'; at: number });

export interface PlotProps {
  ref?: Ref<FigureHandle>;
  /** What the plot shows, for screen readers. */
  name: string;
  xAxis: PlotAxis;
  yAxis: PlotAxis;
  guides?: readonly Guide[];
  /** Height over width of the data's area, which is never taller than 420 pixels. */
  aspect?: number;
}

/** One entry a point. A missing category or a NaN is drawn grey. */
export type Colouring =
  | {
      kind: 'category';
      label: string;
      values: ArrayLike<string | undefined>;
      /** Fixes which colour each category takes. Otherwise they go by frequency. */
      order?: readonly string[];
    }
  | { kind: 'value'; label: string; values: ArrayLike<number> };

export interface ScatterPlotProps extends PlotProps {
  /** A point with NaN on either axis is left out. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  colour?: Colouring;
  /** The heading of a point's tooltip. */
  labelOf?: (index: number) => string;
  /** A point to ring. */
  selected?: number;
  /** A click on a point, or Enter at it. */
  onPick?: (index: number) => void;
}

export interface Series {
  label: string;
  x: ArrayLike<number>;
  /** NaN breaks the line. */
  y: ArrayLike<number>;
  dashed?: boolean;
  /** Each y holds from the x before it, as in a precision-recall curve. */
  stepped?: boolean;
  /** Which colour of the palette; the series' own index if left out. */
  colour?: number;
  /** A third number at each point for the tooltip, such as a curve's threshold. */
  detail?: { label: string; integer?: boolean; values: ArrayLike<number> };
}

export interface LinePlotProps extends PlotProps {
  series: readonly Series[];
}
