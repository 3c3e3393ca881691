import {
  forEachKept,
  macroAverage,
  ratio,
  SCALAR,
  type Mask,
  type Metric,
  type Scores,
  type Values,
} from './metric.ts';

export function checkClass(label: number, classes: number): number {
  if (Number.isInteger(label) && label >= 0 && label < classes) return label;
  throw new RangeError(
    `An observed class is ${label}, not a whole number from 0 to ${classes - 1}.`,
  );
}

export function precisionRecallF1(hits: number, called: number, actual: number): Scores {
  return {
    precision: ratio(hits, called),
    recall: ratio(hits, actual),
    f1: ratio(2 * hits, called + actual),
  };
}

/** The margins and diagonal of a confusion matrix, which is all that the scores need. */
class Tally {
  private readonly hits: Float64Array;
  private readonly called: Float64Array;
  private readonly actual: Float64Array;

  constructor(private readonly classes: number) {
    this.hits = new Float64Array(classes);
    this.called = new Float64Array(classes);
    this.actual = new Float64Array(classes);
  }

  add(called: number, actual: number): void {
    this.actual[checkClass(actual, this.classes)]++;
    this.called[called]++;
    if (called === actual) this.hits[actual]++;
  }

  merge(other: Tally): void {
    if (other.classes !== this.classes) {
      throw new RangeError(`Cannot merge ${other.classes} classes into ${this.classes}.`);
    }
    for (let k = 0; k < this.classes; k++) {
      this.hits[k] += other.hits[k];
      this.called[k] += other.called[k];
      this.actual[k] += other.actual[k];
    }
  }

  get count(): number {
    return this.actual.reduce((sum, count) => sum + count, 0);
  }

  ofClass(k: number): Scores {
    return precisionRecallF1(this.hits[k], this.called[k], this.actual[k]);
  }

  overall(): Scores {
    const { count, called, actual } = this;
    const hits = this.hits.reduce((sum, value) => sum + value, 0);
    const dot = (a: Float64Array, b: Float64Array): number =>
      a.reduce((sum, value, k) => sum + value * b[k], 0);
    const spread = (count ** 2 - dot(called, called)) * (count ** 2 - dot(actual, actual));
    return {
      accuracy: ratio(hits, count),
      mcc: ratio(hits * count - dot(called, actual), Math.sqrt(spread)),
    };
  }
}

/** `accuracy`, `mcc`, `precision`, `recall` and `f1`, calling the scores over the threshold. */
export class BinaryMetric implements Metric {
  private tally = new Tally(2);

  constructor(private readonly threshold = 0.5) {}

  update(predicted: Values, observed: Values, mask?: Mask): void {
    forEachKept(predicted, observed, mask, SCALAR, (item) => {
      this.tally.add(predicted[item] > this.threshold ? 1 : 0, observed[item]);
    });
  }

  compute(): Scores {
    return { ...this.tally.overall(), ...this.tally.ofClass(1) };
  }

  merge(other: this): void {
    this.tally.merge(other.tally);
  }

  reset(): void {
    this.tally = new Tally(2);
  }
}

/** As `BinaryMetric`, macro-averaged over classes, and `topk`. Takes a score for each class. */
export class MulticlassMetric implements Metric {
  private tally: Tally;
  private withinTop = 0;

  constructor(
    private readonly classes: number,
    private readonly topK = Math.min(3, classes - 1),
  ) {
    this.tally = new Tally(classes);
  }

  update(predicted: Values, observed: Values, mask?: Mask): void {
    const { classes } = this;
    forEachKept(predicted, observed, mask, { predicted: classes, observed: 1 }, (item) => {
      const [row, actual] = [item * classes, observed[item]];
      const own = predicted[row + actual];
      let best = 0;
      let ahead = 0;
      // As in scikit-learn, a tie goes to the first class for the call and to the last for top-k.
      for (let k = 0; k < classes; k++) {
        const score = predicted[row + k];
        if (score > predicted[row + best]) best = k;
        if (score > own || (score === own && k > actual)) ahead++;
      }
      this.tally.add(best, actual);
      if (ahead < this.topK) this.withinTop++;
    });
  }

  compute(): Scores {
    const { tally, classes } = this;
    return {
      ...tally.overall(),
      ...macroAverage(Array.from({ length: classes }, (_, k) => tally.ofClass(k))),
      topk: ratio(this.withinTop, tally.count),
    };
  }

  merge(other: this): void {
    this.tally.merge(other.tally);
    this.withinTop += other.withinTop;
  }

  reset(): void {
    this.tally = new Tally(this.classes);
    this.withinTop = 0;
  }
}
