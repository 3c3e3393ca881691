import { nice, ticks } from 'd3';

/** Round values whose first and last enclose all that is finite in the arrays, and `anchors`. */
export function valueTicks(
  arrays: readonly Iterable<number>[],
  anchors: readonly number[] = [],
): number[] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of [...arrays, anchors]) {
    for (const value of values) {
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (low > high) return [0, 1];
  if (low === high) [low, high] = [Math.floor(low), Math.floor(low) + 1];
  const [from, to] = nice(low, high, 3);
  const inside = ticks(from, to, 3).filter((tick) => tick > from && tick < to);
  return [from, ...inside, to];
}
