import type { Layout } from './layout.ts';
import { BASE_RADIUS } from './loops.ts';

/**
 * Counts the bases that touch and the lines (backbone and rungs) that cross. It compares every
 * two, and shares nothing with the search that it checks.
 */
export function countOverlaps({ x, y, rungs }: Pick<Layout, 'x' | 'y' | 'rungs'>): number {
  let count = 0;
  for (let a = 0; a < x.length; a++) {
    for (let b = 0; b < a; b++) {
      if (!((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2 >= (2 * BASE_RADIUS) ** 2)) count++;
    }
  }
  const side = (from: number, to: number, k: number): number =>
    (x[to] - x[from]) * (y[k] - y[from]) - (y[to] - y[from]) * (x[k] - x[from]);
  const straddles = (i: number, j: number, a: number, b: number): boolean =>
    side(i, j, a) * side(i, j, b) < -1e-6;
  const backbone = Array.from({ length: x.length - 1 }, (_, i) => ({ i, j: i + 1 }));
  const lines = [...backbone, ...rungs];
  lines.forEach(({ i, j }, k) => {
    for (let other = 0; other < k; other++) {
      const { i: a, j: b } = lines[other];
      if (straddles(i, j, a, b) && straddles(a, b, i, j)) count++;
    }
  });
  return count;
}
