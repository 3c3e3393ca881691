import type { Normalisation } from '../../formats/measurements/normalisations.ts';
import { definedMean } from '../../metrics/metric.ts';

export type Method = Exclude<Normalisation, 'auto' | 'none'>;

/** Interpolates between neighbours, as NumPy does by default. The command ships without d3. */
function quantile(ascending: readonly number[], fraction: number): number {
  const at = fraction * (ascending.length - 1);
  const [below, above] = [ascending[Math.floor(at)], ascending[Math.ceil(at)]];
  return below + (above - below) * (at - Math.floor(at));
}

/** The mean of the `count` highest values after the `outliers` highest. */
function meanBelow(ascending: readonly number[], outliers: number, count: number): number {
  const end = ascending.length - Math.round(outliers);
  return definedMean(ascending.slice(Math.max(end - Math.max(Math.round(count), 1), 0), end));
}

const DIVISORS: Record<Method, (ascending: readonly number[]) => number> = {
  p90: (values) => quantile(values, 0.9),
  '2-8': (values) => meanBelow(values, 0.02 * values.length, 0.08 * values.length),
  boxplot(values) {
    const [lower, upper] = [quantile(values, 0.25), quantile(values, 0.75)];
    const outliers = values.filter((value) => value > upper + 1.5 * (upper - lower)).length;
    return meanBelow(values, Math.min(outliers, 0.1 * values.length), 0.1 * values.length);
  },
};

/** What the method divides a profile by. NaN if the profile gives no positive scale. */
export function divisorOf(values: Float32Array, method: Method): number {
  const divisor = DIVISORS[method]([...values.filter((value) => !Number.isNaN(value)).sort()]);
  return divisor > 0 ? divisor : NaN;
}
