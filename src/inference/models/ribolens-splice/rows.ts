import type { Range } from '../../../bio/sequence.ts';

/** A row holds one base's logits from the first stage, then the values that are summed around it. */
export const LOGITS = 10;
/** Outputs with no label of their own, which learned to tell the second stage what it needs. */
export const FEATURES = 8;
export const SUMMED = 7 + FEATURES;
export const ROW = LOGITS + SUMMED;

/** The first stage's output for a range of a sequence. */
export interface Rows extends Range {
  data: Float32Array;
}

export function cut(rows: Rows, start: number, end: number): Float32Array {
  return rows.data.subarray((start - rows.start) * ROW, (end - rows.start) * ROW);
}

export function joined(start: number, ...parts: Float32Array[]): Rows {
  const data = new Float32Array(parts.reduce((total, { length }) => total + length, 0));
  let filled = 0;
  for (const part of parts) {
    data.set(part, filled);
    filled += part.length;
  }
  return { start, end: start + filled / ROW, data };
}

/**
 * For each base of `range`, side and reach, the sums of the summed values. The neighbour counts in
 * full and each farther base for 1 / reach less. What `rows` lacks counts as zero.
 */
export function sumsAround(rows: Rows, range: Range, reaches: readonly number[]): Float32Array {
  const count = rows.end - rows.start;
  const width = 2 * reaches.length * SUMMED;
  const sums = new Float32Array((range.end - range.start) * width);
  // From either side, the walk ends with the range.
  const steps = [range.end - rows.start, rows.end - range.start];
  // Running totals of the values before each base, and of those totals, in the order of walking.
  const [once, twice] = [0, 1].map(() => new Float64Array((Math.max(...steps) + 1) * SUMMED));
  for (const side of [0, 1]) {
    const stepOf = (row: number): number => (side === 0 ? row : count - 1 - row);
    for (let step = 0; step < steps[side]; step++) {
      const from = stepOf(step) * ROW + LOGITS;
      for (let k = 0, at = step * SUMMED; k < SUMMED; k++, at++) {
        once[at + SUMMED] = once[at] + rows.data[from + k];
        twice[at + SUMMED] = twice[at] + once[at];
      }
    }
    for (let base = range.start; base < range.end; base++) {
      const step = stepOf(base - rows.start);
      let to = (base - range.start) * width + (side * width) / 2;
      for (const reach of reaches) {
        const [near, far] = [step * SUMMED, Math.max(step - reach, 0) * SUMMED];
        for (let k = 0; k < SUMMED; k++) {
          sums[to++] = once[near + k] - (twice[near + k] - twice[far + k]) / reach;
        }
      }
    }
  }
  return sums;
}
