export const LEVELS = ['sequence', 'base', 'pair'] as const;
export const LABEL_TYPES = ['binary', 'multiclass', 'multilabel', 'regression'] as const;

export type Level = (typeof LEVELS)[number];
export type LabelType = (typeof LABEL_TYPES)[number];

/** What one head predicts. */
export interface LabelTask {
  name: string;
  level: Level;
  type: LabelType;
  /** Empty for regression; the negative and then the positive class for a binary task. */
  classes: string[];
}

/** One sequence's labels for one task, with NaN where there is none. */
export interface Labels {
  /** `labelWidth` values an item: a number, a class's index, or 0 or 1 for each label. */
  values: Float32Array;
  /** Pair level: the place of each item among all pairs, and the value of every other pair. */
  sparse?: { items: Uint32Array; rest: number };
}

/** A head looks at every pair, so its time and memory grow with the square of the length. */
export const MAX_PAIR_LENGTH = 700;

/** Predicted values an item. */
export function outputWidth({ type, classes }: LabelTask): number {
  return type === 'multiclass' || type === 'multilabel' ? classes.length : 1;
}

/** Observed values an item. */
export function labelWidth({ type, classes }: LabelTask): number {
  return type === 'multilabel' ? classes.length : 1;
}

export function itemCount(level: Level, length: number): number {
  return { sequence: 1, base: length, pair: (length * (length - 1)) / 2 }[level];
}

/** Pairs, i < j, go by i and then by j. */
export function pairIndex(i: number, j: number, length: number): number {
  return (i * (2 * length - i - 1)) / 2 + j - i - 1;
}

/** The labels of every item. Pairs are spelled out only while they are needed. */
export function denseLabels(task: LabelTask, labels: Labels, length: number): Float32Array {
  const { values, sparse } = labels;
  if (!sparse) return values;
  const width = labelWidth(task);
  const dense = new Float32Array(itemCount('pair', length) * width).fill(sparse.rest);
  sparse.items.forEach((item, k) => {
    for (let c = 0; c < width; c++) dense[item * width + c] = values[k * width + c];
  });
  return dense;
}
