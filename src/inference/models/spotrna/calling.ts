import type { PairProbabilities, ScoredPair } from '../../../bio/pairs.ts';
import { N, type Bases } from '../../../bio/sequence.ts';

/**
 * SPOT-RNA's own rule. Of the pairs over the threshold, every base with several partners drops its
 * weakest, all at once, until none has. Unlike `callPairs`, it may drop a pair for a rival that is
 * itself dropped.
 */
export function callSpotRnaPairs(
  bases: Bases,
  { i, j, p }: PairProbabilities,
  threshold: number,
): ScoredPair[] {
  let pairs = Array.from(p, (value, k) => ({ i: i[k], j: j[k], p: value })).filter(
    (pair) => pair.p > threshold && bases[pair.i] !== N && bases[pair.j] !== N,
  );
  for (;;) {
    const weakest = new Map<number, ScoredPair>();
    const contested = new Set<number>();
    for (const pair of pairs) {
      for (const base of [pair.i, pair.j]) {
        const rival = weakest.get(base);
        if (rival) contested.add(base);
        if (!rival || pair.p < rival.p) weakest.set(base, pair);
      }
    }
    if (contested.size === 0) return pairs;
    const dropped = new Set([...contested].map((base) => weakest.get(base)));
    pairs = pairs.filter((pair) => !dropped.has(pair));
  }
}
