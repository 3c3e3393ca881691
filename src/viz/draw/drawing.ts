import type { LegendItem } from './legend.ts';
import type { Box, Painter } from './painter.ts';

/** A figure laid out for one width and theme. */
export interface Drawing {
  width: number;
  height: number;
  /** The area that holds the data. */
  plot: Box;
  legend: LegendItem[];
  paint: (painter: Painter) => void;
}
