import type { Range } from './sequence.ts';

/** In bases. The ends lie on a grid, so that a small pan keeps the same excerpt. */
export const EXCERPT = { inView: 4000, grid: 500, flank: 250, most: 5500 };

/** The bases to analyse for a view of a record that is too long as a whole: those, with flanks. */
export function excerptFor({ start, end }: Range, length: number): Range {
  const { grid, flank } = EXCERPT;
  return {
    start: Math.max(Math.floor((start - flank) / grid) * grid, 0),
    end: Math.min(Math.ceil((end + flank) / grid) * grid, length),
  };
}
