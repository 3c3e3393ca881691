import { pseudoknotLevels } from './dotBracket.ts';
import type { ScoredPair } from './pairs.ts';

/** A run of stacked pairs, named by its outermost one. `p` is their mean probability. */
export interface Stem extends ScoredPair {
  length: number;
  pseudoknot: boolean;
}

/** `pairs` must be sorted by i. */
export function stemsOf(pairs: readonly ScoredPair[]): Stem[] {
  const levels = pseudoknotLevels(pairs);
  const stems: Stem[] = [];
  pairs.forEach(({ i, j, p }, index) => {
    const stem = stems.at(-1);
    if (stem && stem.i + stem.length === i && stem.j - stem.length === j) {
      stem.length++;
      stem.p += (p - stem.p) / stem.length;
    } else {
      stems.push({ i, j, p, length: 1, pseudoknot: levels[index] > 0 });
    }
  });
  return stems;
}
