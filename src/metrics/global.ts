import { forEachKept, SCALAR, type Mask, type Metric, type Shape, type Values } from './metric.ts';

class GrowingArray {
  private buffer = new Float64Array(64);
  private length = 0;

  append(source: Values, start = 0, count = source.length): void {
    if (this.length + count > this.buffer.length) {
      const larger = new Float64Array(Math.max(2 * this.buffer.length, this.length + count));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    for (let k = 0; k < count; k++) this.buffer[this.length++] = source[start + k];
  }

  copy(): Float64Array {
    return this.buffer.slice(0, this.length);
  }
}

/** A global metric from one function: keeps every value, and hands them all over to compute. */
export class GlobalMetric<Result = number> implements Metric<Result> {
  private predicted = new GrowingArray();
  private observed = new GrowingArray();

  constructor(
    private readonly score: (predicted: Float64Array, observed: Float64Array) => Result,
    private readonly shape: Shape = SCALAR,
  ) {}

  update(predicted: Values, observed: Values, mask?: Mask): void {
    const { shape } = this;
    forEachKept(predicted, observed, mask, shape, (item) => {
      this.predicted.append(predicted, item * shape.predicted, shape.predicted);
      this.observed.append(observed, item * shape.observed, shape.observed);
    });
  }

  compute(): Result {
    return this.score(this.predicted.copy(), this.observed.copy());
  }

  merge(other: this): void {
    this.predicted.append(other.predicted.copy());
    this.observed.append(other.observed.copy());
  }

  reset(): void {
    this.predicted = new GrowingArray();
    this.observed = new GrowingArray();
  }
}

/** The values that count, as two new arrays. */
export function keptValues(
  predicted: Values,
  observed: Values,
  mask?: Mask,
): [predicted: Float64Array, observed: Float64Array] {
  const kept = new GlobalMetric((...sides) => sides);
  kept.update(predicted, observed, mask);
  return kept.compute();
}
