import { partnersOf, type Pair } from '../pairs.ts';
import type { Bases } from '../sequence.ts';
import { Problem } from './problem.ts';
import {
  EXTERIOR_BRANCH,
  EXTERIOR_UNPAIRED,
  MAX_LOOP,
  MULTI_BRANCH,
  MULTI_CLOSING,
  MULTI_UNPAIRED,
} from './terms.ts';

export interface Decomposition {
  /** The terms that the structure's score adds up. Meaningful only if nothing is `impossible`. */
  terms: number[];
  /** Pairs that the model cannot form: not canonical, or closing too small or too large a loop. */
  impossible: Pair[];
}

/** Takes a nested structure apart into its loops. */
export function decompose(bases: Bases, pairs: readonly Pair[]): Decomposition {
  const problem = new Problem(bases, {});
  const partners = partnersOf(pairs, bases.length);
  const { terms: find } = problem;
  const terms: number[] = [];
  const impossible: Pair[] = [];

  const branchesIn = (start: number, end: number): Pair[] => {
    const branches: Pair[] = [];
    for (let k = start; k < end; k = Math.max(k, partners[k]) + 1) {
      if (partners[k] > k) branches.push({ i: k, j: partners[k] });
    }
    return branches;
  };
  const addOpenLoop = (size: number, branches: Pair[], branch: number, unpaired: number): void => {
    for (const { i, j } of branches) terms.push(branch, find.dangles(j, i));
    const free = branches.reduce((left, { i, j }) => left - (j - i + 1), size);
    for (let k = 0; k < free; k++) terms.push(unpaired);
  };

  addOpenLoop(bases.length, branchesIn(0, bases.length), EXTERIOR_BRANCH, EXTERIOR_UNPAIRED);
  for (const pair of pairs) {
    const { i, j } = pair;
    const branches = branchesIn(i + 1, j);
    let possible = problem.canPair(i, j);
    terms.push(find.pair(i, j));
    if (branches.length === 0) {
      terms.push(find.mismatch(i, j), find.hairpin(i, j));
    } else if (branches.length > 1) {
      terms.push(find.dangles(i, j), MULTI_CLOSING);
      addOpenLoop(j - i - 1, branches, MULTI_BRANCH, MULTI_UNPAIRED);
    } else {
      const [{ i: p, j: q }] = branches;
      const [a, b] = [p - i - 1, j - q - 1];
      if (a + b === 0) terms.push(find.stack(i, j));
      else if (a + b > MAX_LOOP) possible = false;
      else {
        terms.push(find.mismatch(i, j), find.mismatch(q, p));
        terms.push(find.loop(a, b), find.loopBases(i, j, a, b));
      }
    }
    if (!possible) impossible.push(pair);
  }
  return { terms, impossible };
}
