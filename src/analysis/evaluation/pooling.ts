import { precisionRecallCurve, rocCurve } from '../../metrics/ranking.ts';
import type { Curve, Labelled, Plots, Point } from './types.ts';

const MAX_POINTS = 20_000;
/** A curve's next point is kept once it is this far from the last. */
const CURVE_STEP = 0.001;

/** The items of all the parts that have a value on both sides. */
export function pool(parts: readonly Labelled[]): Labelled {
  const size = parts.reduce((sum, { observed }) => sum + observed.length, 0);
  const [predicted, observed] = [new Float32Array(size), new Float32Array(size)];
  let kept = 0;
  for (const part of parts) {
    for (let k = 0; k < part.observed.length; k++) {
      if (Number.isNaN(part.predicted[k] + part.observed[k])) continue;
      predicted[kept] = part.predicted[k];
      observed[kept++] = part.observed[k];
    }
  }
  return { predicted: predicted.subarray(0, kept), observed: observed.subarray(0, kept) };
}

export const sumOf = (values: Float32Array): number => values.reduce((sum, each) => sum + each, 0);

function thinned<P extends { threshold: number }>(
  points: readonly P[],
  coordinates: (point: P) => [number, number],
): Curve {
  const curve: Curve = { x: [], y: [], thresholds: [] };
  points.forEach((point, k) => {
    const [x, y] = coordinates(point);
    const moved = Math.hypot(x - (curve.x.at(-1) ?? Infinity), y - (curve.y.at(-1) ?? Infinity));
    if (moved < CURVE_STEP && k < points.length - 1) return;
    curve.x.push(x);
    curve.y.push(y);
    curve.thresholds.push(point.threshold);
  });
  return curve;
}

export function rocOf({ predicted, observed }: Labelled): Curve {
  return thinned(rocCurve(predicted, observed), (at) => [
    at.falsePositiveRate,
    at.truePositiveRate,
  ]);
}

/** `reach` is the fraction of all the positives that are among these items. */
export function precisionRecallOf({ predicted, observed }: Labelled, reach = 1): Curve {
  return thinned(precisionRecallCurve(predicted, observed), (at) => [
    reach * at.recall,
    at.precision,
  ]);
}

export function curvesOf(items: Labelled): Pick<Plots, 'roc' | 'precisionRecall' | 'prevalence'> {
  return {
    roc: rocOf(items),
    precisionRecall: precisionRecallOf(items),
    prevalence: sumOf(items.observed) / items.observed.length,
  };
}

/** As many of the items as can be drawn, taken at even steps. */
export function pointsOf<Item>(
  items: readonly Item[],
  pointOf: (item: Item) => Point,
): Pick<Plots, 'points' | 'pointCount'> {
  const length = Math.min(items.length, MAX_POINTS);
  const points = Array.from({ length }, (_, k) =>
    pointOf(items[Math.floor((k * items.length) / length)]),
  );
  return { points, pointCount: items.length };
}
