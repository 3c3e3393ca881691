import type { Structure } from './pairs.ts';

/**
 * The F1 that the called pairs would score if the model's probabilities were right: the expected
 * true pairs over the mean of the called and the expected counts. With neither, nothing is wrong.
 */
export function expectedF1({ pairs, probabilities }: Structure): number {
  const hits = pairs.reduce((sum, { p }) => sum + p, 0);
  const total = pairs.length + probabilities.p.reduce((sum, p) => sum + p, 0);
  return total === 0 ? 1 : (2 * hits) / total;
}
