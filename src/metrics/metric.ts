export type Values = ArrayLike<number>;

/** One entry an item: 0 or false leaves the item out. */
export type Mask = ArrayLike<number | boolean>;

/** Scores by lower-case name. NaN is a score that the data leave undefined. */
export type Scores = Record<string, number>;

/** A whole metric as one function of every value that was kept. */
export type MetricFunction = (predicted: Float64Array, observed: Float64Array) => number;

/** Values per item on each side. */
export interface Shape {
  predicted: number;
  observed: number;
}

export const SCALAR: Shape = { predicted: 1, observed: 1 };

/** Streaming and global metrics alike. Updates may differ in length. */
export interface Metric<Result = Scores> {
  /** Leaves out the items that are masked, or NaN on either side. */
  update(predicted: Values, observed: Values, mask?: Mask): void;
  compute(): Result;
  /** Takes in what another metric of the same kind has seen, and leaves that one as it is. */
  merge(other: this): void;
  reset(): void;
}

function hasMissing(values: Values, item: number, width: number): boolean {
  for (let k = item * width; k < (item + 1) * width; k++) {
    if (Number.isNaN(values[k] ?? NaN)) return true;
  }
  return false;
}

/** How many items an update holds. Throws if its three arrays disagree. */
export function countItems(
  predicted: Values,
  observed: Values,
  mask: Mask | undefined,
  shape: Shape,
): number {
  const items = observed.length / shape.observed;
  if (!Number.isInteger(items) || predicted.length !== items * shape.predicted) {
    throw new RangeError(
      `${predicted.length} predicted values do not fit ${observed.length} observed values.`,
    );
  }
  if (mask && mask.length !== items) {
    throw new RangeError(`The mask has ${mask.length} entries for ${items} items.`);
  }
  return items;
}

/** Visits the items that count. */
export function forEachKept(
  predicted: Values,
  observed: Values,
  mask: Mask | undefined,
  shape: Shape,
  visit: (item: number) => void,
): void {
  const items = countItems(predicted, observed, mask, shape);
  for (let item = 0; item < items; item++) {
    if (mask && !mask[item]) continue;
    if (hasMissing(observed, item, shape.observed)) continue;
    if (!hasMissing(predicted, item, shape.predicted)) visit(item);
  }
}

export const ratio = (part: number, whole: number): number => (whole === 0 ? NaN : part / whole);

/** The mean of the values that are defined. */
export function definedMean(values: readonly number[]): number {
  const defined = values.filter((value) => !Number.isNaN(value));
  const sum = defined.reduce((total, value) => total + value, 0);
  return ratio(sum, defined.length);
}

/** Each score's unweighted mean over the tasks, or records, that define it. */
export function macroAverage(tasks: readonly Scores[]): Scores {
  const names = new Set(tasks.flatMap((scores) => Object.keys(scores)));
  return Object.fromEntries(
    [...names].map((name) => [name, definedMean(tasks.map((scores) => scores[name] ?? NaN))]),
  );
}

/** Takes null too, which is what JSON makes of NaN. */
export function formatScore(score: number | null, digits = 3): string {
  return score === null || Number.isNaN(score) ? 'undefined' : score.toFixed(digits);
}
