import { ratio } from '../../metrics/metric.ts';
import type { CalibrationBin, Labelled } from './types.ts';

const BINS = 10;

/**
 * Reliability in steps of 0.1. The lowest step is left out: it holds nearly all possible pairs, and
 * would make any model look calibrated.
 */
export function calibrationOf({ predicted, observed }: Labelled): CalibrationBin[] {
  const sums = Array.from({ length: BINS }, () => ({ pairs: 0, probability: 0, hits: 0 }));
  predicted.forEach((probability, k) => {
    const sum = sums[Math.min(Math.floor(probability * BINS), BINS - 1)];
    sum.pairs++;
    sum.probability += probability;
    sum.hits += observed[k];
  });
  return sums.slice(1).map(({ pairs, probability, hits }, k) => ({
    from: (k + 1) / BINS,
    to: (k + 2) / BINS,
    pairs,
    predicted: ratio(probability, pairs),
    observed: ratio(hits, pairs),
  }));
}

/** The expected calibration error: each bin's gap, weighted by its pairs. */
export function calibrationError(bins: readonly CalibrationBin[]): number {
  const filled = bins.filter(({ pairs }) => pairs > 0);
  return ratio(
    filled.reduce((sum, bin) => sum + bin.pairs * Math.abs(bin.predicted - bin.observed), 0),
    filled.reduce((sum, { pairs }) => sum + pairs, 0),
  );
}
