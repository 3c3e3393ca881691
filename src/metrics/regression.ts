import { keptValues } from './global.ts';
import {
  forEachKept,
  ratio,
  SCALAR,
  type Mask,
  type Metric,
  type Scores,
  type Values,
} from './metric.ts';

/** Of predicted (x) and observed (y) values. `xx`, `yy` and `xy` are sums about the means. */
const noMoments = () => ({ count: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0, absolute: 0, squared: 0 });

/** `mae`, `rmse`, `r2` and `pearson`. Running centred moments stay exact far from zero. */
export class RegressionMetric implements Metric {
  private moments = noMoments();

  update(predicted: Values, observed: Values, mask?: Mask): void {
    const m = this.moments;
    forEachKept(predicted, observed, mask, SCALAR, (item) => {
      const x = predicted[item];
      const y = observed[item];
      const dx = x - m.x;
      const dy = y - m.y;
      m.count++;
      m.x += dx / m.count;
      m.y += dy / m.count;
      m.xx += dx * (x - m.x);
      m.yy += dy * (y - m.y);
      m.xy += dx * (y - m.y);
      m.absolute += Math.abs(x - y);
      m.squared += (x - y) ** 2;
    });
  }

  compute(): Scores {
    const { count, xx, yy, xy, absolute, squared } = this.moments;
    return {
      mae: ratio(absolute, count),
      rmse: Math.sqrt(ratio(squared, count)),
      r2: 1 - ratio(squared, yy),
      pearson: Math.max(-1, Math.min(1, ratio(xy, Math.sqrt(xx) * Math.sqrt(yy)))),
    };
  }

  merge(other: this): void {
    const [a, b] = [this.moments, other.moments];
    if (b.count === 0) return;
    const count = a.count + b.count;
    const [dx, dy, fraction] = [b.x - a.x, b.y - a.y, b.count / count];
    this.moments = {
      count,
      x: a.x + dx * fraction,
      y: a.y + dy * fraction,
      xx: a.xx + b.xx + dx * dx * a.count * fraction,
      yy: a.yy + b.yy + dy * dy * a.count * fraction,
      xy: a.xy + b.xy + dx * dy * a.count * fraction,
      absolute: a.absolute + b.absolute,
      squared: a.squared + b.squared,
    };
  }

  reset(): void {
    this.moments = noMoments();
  }
}

/** How many of the sorted values lie under `value`, or at it too. */
function countUnder(sorted: Float64Array, value: number, inclusive: boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value || (inclusive && sorted[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Tied values share the mean of their ranks. */
function ranks(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  return values.map((v) => (countUnder(sorted, v, false) + countUnder(sorted, v, true) + 1) / 2);
}

export function spearman(predicted: Values, observed: Values, mask?: Mask): number {
  const [x, y] = keptValues(predicted, observed, mask);
  const metric = new RegressionMetric();
  metric.update(ranks(x), ranks(y));
  return metric.compute().pearson;
}
