import { nice } from 'd3';
import type { Range } from '../../bio/sequence.ts';
import { spanOf } from '../axis/range.ts';

/** Rows of values, each from the start of `covers`. NaN, or a row that is not there, is pending. */
export type Rows = readonly (Float32Array | undefined)[];

export const PENDING = 1;
/** Shades on each side of zero. */
export const SHADES = 32;
/** The level of 0. Those of -limit and +limit are `SHADES` below and above it. */
export const ZERO = PENDING + 1 + SHADES;

export interface Survey {
  /** The largest magnitude. */
  largest: number;
  pending: boolean;
}

export function survey(rows: Rows): Survey {
  let [largest, pending] = [0, false];
  for (const row of rows) {
    if (!row) pending = true;
    for (const value of row ?? []) {
      if (Number.isNaN(value)) pending = true;
      else largest = Math.max(largest, Math.abs(value));
    }
  }
  return { largest, pending };
}

/** A round number that is no smaller. */
export function roundLimit(largest: number): number {
  return largest > 0 ? nice(0, largest, 5)[1] : 1;
}

/**
 * The levels of a part of the rows, in cells of `size` columns and `depth` rows. A cell shows its
 * value of largest magnitude, so that a lone effect survives zooming out.
 */
export function binCells(
  rows: Rows,
  part: { columns: Range; rows: Range },
  { size, depth, limit }: { size: number; depth: number; limit: number },
): { columns: number; rows: number; levels: Uint8Array } {
  const width = Math.ceil(spanOf(part.columns) / size);
  const height = Math.ceil(spanOf(part.rows) / depth);
  const extremes = new Float32Array(width * height).fill(NaN);
  for (let r = part.rows.start; r < part.rows.end; r++) {
    const row = rows[r];
    if (!row) continue;
    const first = Math.floor((r - part.rows.start) / depth) * width;
    for (let c = part.columns.start; c < part.columns.end; c++) {
      const cell = first + Math.floor((c - part.columns.start) / size);
      if (Number.isNaN(extremes[cell]) || Math.abs(row[c]) > Math.abs(extremes[cell])) {
        extremes[cell] = row[c];
      }
    }
  }
  const levels = new Uint8Array(extremes.length);
  extremes.forEach((value, cell) => {
    const shade = Math.round(SHADES * Math.max(-1, Math.min(1, value / limit)));
    levels[cell] = Number.isNaN(value) ? PENDING : ZERO + shade;
  });
  return { columns: width, rows: height, levels };
}
