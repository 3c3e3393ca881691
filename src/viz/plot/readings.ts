import { formatCount } from '../../bio/format.ts';
import { formatValue } from '../format.ts';
import type { ReadingRow } from '../frame/Tooltip.tsx';
import type { PlotAxis } from './types.ts';

/** A row of a plot's tooltip. */
export function readingOf({ label, integer }: PlotAxis, value: number): ReadingRow {
  if (value === Infinity) return { label, values: ['∞'] };
  return { label, values: [integer ? formatCount(value) : formatValue(value)] };
}
