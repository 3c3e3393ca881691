import type { LabelTask } from '../task.ts';
import type { Prediction } from './head.ts';

export interface Output {
  /** The task's name for a number, and else the class. */
  label: string;
  /** For the sequence, for each base, or for each pair i < j, by i and then by j. */
  values: Float32Array;
}

export function outputLabels({ name, type, classes }: LabelTask): string[] {
  if (type === 'regression') return [name];
  return type === 'binary' ? classes.slice(1) : classes;
}

export function outputsOf({ task, values }: Prediction): Output[] {
  return outputLabels(task).map((label, k, { length }) => ({
    label,
    values: values.filter((_, index) => index % length === k),
  }));
}

/** The rows of a symmetric matrix, with 0 on the diagonal. */
export function matrixOf(values: Float32Array, length: number): Float32Array[] {
  const rows = Array.from({ length }, () => new Float32Array(length));
  for (let i = 0, pair = 0; i < length; i++) {
    for (let j = i + 1; j < length; j++) rows[i][j] = rows[j][i] = values[pair++];
  }
  return rows;
}

/** Six digits, since labels may be on any scale. */
export const formatOutput = (value: number): string => String(Number(value.toPrecision(6)));

/** A sequence-level prediction in a few words. */
export function callOf({ task, values }: Prediction): string {
  const { type, classes } = task;
  if (type === 'regression') return formatOutput(values[0]);
  if (type === 'binary') return classes[values[0] > 0.5 ? 1 : 0];
  if (type === 'multiclass') return classes[values.indexOf(Math.max(...values))];
  return classes.filter((_, k) => values[k] > 0.5).join('; ') || 'none';
}
