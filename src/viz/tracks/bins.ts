import type { Range } from '../../bio/sequence.ts';
import { spanOf } from '../axis/range.ts';

/** Statistics of runs of bases, ignoring NaN. A run with no value has a `count` of 0. */
interface Runs {
  min: Float32Array;
  max: Float32Array;
  sum: Float32Array;
  count: Uint32Array;
}

/** Values with a summary of every `BLOCK`, so that a wide view need not read each base. */
export interface Track {
  values: Float32Array;
  blocks: Runs;
}

/** Bin k starts at `start + k * size`. Its value is NaN if all its bases are. */
export interface Bins {
  start: number;
  size: number;
  values: Float32Array;
}

export type Statistic = 'mean' | 'max' | 'min';

const BLOCK = 64;

function runsOf(
  values: Float32Array,
  start: number,
  size: number,
  length: number,
  blocks?: Runs,
): Runs {
  const floats = (): Float32Array => new Float32Array(length);
  const runs = { min: floats(), max: floats(), sum: floats(), count: new Uint32Array(length) };
  for (let k = 0; k < length; k++) {
    const end = Math.min(start + (k + 1) * size, values.length);
    let [min, max, sum, count] = [Infinity, -Infinity, 0, 0];
    for (let at = start + k * size; at < end; at++) {
      if (blocks && at % BLOCK === 0 && at + BLOCK <= end) {
        const block = at / BLOCK;
        min = Math.min(min, blocks.min[block]);
        max = Math.max(max, blocks.max[block]);
        sum += blocks.sum[block];
        count += blocks.count[block];
        at += BLOCK - 1;
        continue;
      }
      const value = values[at];
      if (Number.isNaN(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
      sum += value;
      count++;
    }
    runs.min[k] = min;
    runs.max[k] = max;
    runs.sum[k] = sum;
    runs.count[k] = count;
  }
  return runs;
}

export function trackOf(values: Float32Array): Track {
  return { values, blocks: runsOf(values, 0, BLOCK, Math.ceil(values.length / BLOCK)) };
}

/** The lowest and highest value, widened to include 0. */
export function extentOf({ blocks }: Track): [number, number] {
  return [
    blocks.min.reduce((a, b) => Math.min(a, b), 0),
    blocks.max.reduce((a, b) => Math.max(a, b), 0),
  ];
}

export function hasGaps({ values, blocks }: Track): boolean {
  return blocks.count.reduce((a, b) => a + b, 0) < values.length;
}

export function binSize(range: Range, pixels: number): number {
  return Math.max(Math.ceil(spanOf(range) / pixels), 1);
}

/** Bins of at least a pixel. They start at multiples of their size, so panning keeps them still. */
export function binTrack(track: Track, range: Range, pixels: number, statistic: Statistic): Bins {
  const size = binSize(range, pixels);
  const start = range.start - (range.start % size);
  const runs = runsOf(
    track.values,
    start,
    size,
    Math.ceil((range.end - start) / size),
    track.blocks,
  );
  const values = Float32Array.from(runs.count, (count, k) => {
    if (count === 0) return NaN;
    return statistic === 'mean' ? runs.sum[k] / count : runs[statistic][k];
  });
  return { start, size, values };
}
