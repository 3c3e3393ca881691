import { forEachKept, ratio, SCALAR, type Mask, type Metric, type Values } from './metric.ts';

/** A streaming metric from one function: the mean of its value over the items. */
export class StreamingMean implements Metric<number> {
  private sum = 0;
  private count = 0;

  constructor(private readonly score: (predicted: number, observed: number) => number) {}

  update(predicted: Values, observed: Values, mask?: Mask): void {
    forEachKept(predicted, observed, mask, SCALAR, (item) => {
      this.sum += this.score(predicted[item], observed[item]);
      this.count++;
    });
  }

  compute(): number {
    return ratio(this.sum, this.count);
  }

  merge(other: this): void {
    this.sum += other.sum;
    this.count += other.count;
  }

  reset(): void {
    this.sum = this.count = 0;
  }
}
