import { checkClass } from './classification.ts';
import { keptValues } from './global.ts';
import { ratio, type Mask, type Scores, type Values } from './metric.ts';

/** Calls are the scores at or over `threshold`. */
export interface RocPoint {
  threshold: number;
  falsePositiveRate: number;
  truePositiveRate: number;
}

export interface PrecisionRecallPoint {
  threshold: number;
  recall: number;
  precision: number;
}

/** The scores of each class, ascending. */
interface Ranking {
  positives: Float64Array;
  negatives: Float64Array;
}

function rank(predicted: Values, observed: Values, mask?: Mask): Ranking {
  const [scores, labels] = keptValues(predicted, observed, mask);
  const count = labels.reduce((sum, label) => sum + checkClass(label, 2), 0);
  const positives = new Float64Array(count);
  const negatives = new Float64Array(labels.length - count);
  for (let k = 0, p = 0; k < labels.length; k++) {
    if (labels[k] === 1) positives[p++] = scores[k];
    else negatives[k - p] = scores[k];
  }
  return { positives: positives.sort(), negatives: negatives.sort() };
}

/** Lowers the threshold through each distinct score, so that ties enter together. */
function sweep(
  { positives, negatives }: Ranking,
  visit: (threshold: number, hits: number, falseCalls: number) => void,
): void {
  let [p, n] = [positives.length, negatives.length];
  while (p > 0 || n > 0) {
    const threshold = Math.max(
      p > 0 ? positives[p - 1] : -Infinity,
      n > 0 ? negatives[n - 1] : -Infinity,
    );
    while (p > 0 && positives[p - 1] === threshold) p--;
    while (n > 0 && negatives[n - 1] === threshold) n--;
    visit(threshold, positives.length - p, negatives.length - n);
  }
}

/**
 * `auroc`, `auprc` (average precision) and `topk`: the fraction of positives among the k highest
 * scores, where k is the number of positives. A tie across rank k counts in proportion.
 */
export function rankingScores(predicted: Values, observed: Values, mask?: Mask): Scores {
  const ranking = rank(predicted, observed, mask);
  const k = ranking.positives.length;
  let [area, precisions, top, lastHits, lastFalse] = [0, 0, 0, 0, 0];
  sweep(ranking, (_, hits, falseCalls) => {
    const before = lastHits + lastFalse;
    const called = hits + falseCalls;
    area += ((falseCalls - lastFalse) * (hits + lastHits)) / 2;
    precisions += ((hits - lastHits) * hits) / called;
    if (before < k) top += (hits - lastHits) * Math.min(1, (k - before) / (called - before));
    lastHits = hits;
    lastFalse = falseCalls;
  });
  return {
    auroc: ratio(area, k * ranking.negatives.length),
    auprc: ratio(precisions, k),
    topk: ratio(top, k),
  };
}

/** From (0, 0), with a point for each distinct score. Empty unless both classes occur. */
export function rocCurve(predicted: Values, observed: Values, mask?: Mask): RocPoint[] {
  const ranking = rank(predicted, observed, mask);
  const { positives, negatives } = ranking;
  if (positives.length === 0 || negatives.length === 0) return [];
  const points = [{ threshold: Infinity, falsePositiveRate: 0, truePositiveRate: 0 }];
  sweep(ranking, (threshold, hits, falseCalls) => {
    points.push({
      threshold,
      falsePositiveRate: falseCalls / negatives.length,
      truePositiveRate: hits / positives.length,
    });
  });
  return points;
}

/** From recall 0 and precision 1, with a point for each distinct score. Empty with no positive. */
export function precisionRecallCurve(
  predicted: Values,
  observed: Values,
  mask?: Mask,
): PrecisionRecallPoint[] {
  const ranking = rank(predicted, observed, mask);
  if (ranking.positives.length === 0) return [];
  const points = [{ threshold: Infinity, recall: 0, precision: 1 }];
  sweep(ranking, (threshold, hits, falseCalls) => {
    points.push({
      threshold,
      recall: hits / ranking.positives.length,
      precision: hits / (hits + falseCalls),
    });
  });
  return points;
}
