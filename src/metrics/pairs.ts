import { precisionRecallF1 } from './classification.ts';
import type { Scores } from './metric.ts';

type Pairs = readonly { i: number; j: number }[];

const keysOf = (pairs: Pairs): Set<string> =>
  new Set(pairs.map(({ i, j }) => (i < j ? `${i} ${j}` : `${j} ${i}`)));

/** Exact-match `precision`, `recall` and `f1` of one structure. Order and repeats do not matter. */
export function pairScores(predicted: Pairs, observed: Pairs): Scores {
  const [called, actual] = [keysOf(predicted), keysOf(observed)];
  const hits = [...called].filter((key) => actual.has(key)).length;
  return precisionRecallF1(hits, called.size, actual.size);
}
