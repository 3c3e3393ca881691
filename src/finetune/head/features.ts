import { N, type Bases } from '../../bio/sequence.ts';
import type { Task } from '../../inference/task.ts';
import type { Backbone } from '../backbone.ts';
import type { Level } from '../task.ts';

/** Standardises each column as `(value - mean) / deviation`. */
export interface Scaling {
  mean: Float32Array;
  deviation: Float32Array;
}

/** A base is its embedding and its letter; a sequence is the mean and the maximum of those. */
export function featureWidth(level: Level, backboneWidth: number): number {
  return (level === 'sequence' ? 2 : 1) * (backboneWidth + 4);
}

function pool(rows: Float32Array, width: number): Float32Array {
  const pooled = new Float64Array(2 * width).fill(-Infinity, width);
  const fraction = width / rows.length;
  for (let at = 0; at < rows.length; at += width) {
    for (let k = 0; k < width; k++) {
      const value = rows[at + k];
      pooled[k] += fraction * value;
      if (value > pooled[width + k]) pooled[width + k] = value;
    }
  }
  return new Float32Array(pooled);
}

/** A row for each base. */
export async function baseFeatures(
  backbone: Backbone,
  bases: Bases,
  task?: Task,
): Promise<Float32Array> {
  const { id, width } = backbone;
  const embedding = await backbone.embed(bases, task);
  if (embedding.length !== bases.length * width) {
    throw new Error(`${id} gave ${embedding.length} values for ${bases.length} x ${width}.`);
  }
  const rows = new Float32Array(bases.length * (width + 4));
  for (let k = 0; k < bases.length; k++) {
    rows.set(embedding.subarray(k * width, (k + 1) * width), k * (width + 4));
    if (bases[k] !== N) rows[k * (width + 4) + width + bases[k]] = 1;
  }
  return rows;
}

export function featuresAt(level: Level, rows: Float32Array, backboneWidth: number): Float32Array {
  return level === 'sequence' ? pool(rows, featureWidth('base', backboneWidth)) : rows;
}

export function standardise(features: Float32Array, { mean, deviation }: Scaling): Float32Array {
  const scaled = new Float32Array(features.length);
  const width = mean.length;
  for (let at = 0; at < features.length; at += width) {
    for (let k = 0; k < width; k++) scaled[at + k] = (features[at + k] - mean[k]) / deviation[k];
  }
  return scaled;
}
