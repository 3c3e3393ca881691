import {
  listProbabilities,
  packProbabilities,
  pairedness,
  type PairProbabilities,
  type ScoredPair,
} from '../../../bio/pairs.ts';
import type { Bases, Range } from '../../../bio/sequence.ts';
import { subtask, type Task } from '../../task.ts';
import { WHOLE_LENGTH } from '../ribolens-fold/band.ts';

/** About the lengths that the network was trained on. */
export const DOMAIN_LENGTHS = { least: 100, most: 300 };

/** Cuts a long sequence into the domains that keep the most of its fold's pairs within them. */
export function findDomains({ i, j, p }: PairProbabilities, length: number): Range[] {
  const { least, most } = DOMAIN_LENGTHS;
  // The best cutting of the first k bases: the pairs that it keeps, and its last domain's start.
  const kept = new Float64Array(length + 1).fill(-Infinity).fill(0, 0, 1);
  const starts = new Int32Array(length + 1);
  for (let start = 0, first = 0; start < length; start++) {
    while (first < p.length && i[first] < start) first++;
    const closing = new Float64Array(most);
    for (let k = first; k < p.length && i[k] < start + most; k++)
      if (j[k] < start + most) closing[j[k] - start] += p[k];

    let total = kept[start];
    for (let end = start + 1; end <= Math.min(start + most, length); end++) {
      total += closing[end - start - 1];
      if (end - start < Math.min(least, length) || total <= kept[end]) continue;
      kept[end] = total;
      starts[end] = start;
    }
  }
  const domains: Range[] = [];
  for (let end = length; end > 0; end = starts[end]) domains.unshift({ start: starts[end], end });
  return domains;
}

const shifted = (pairs: ScoredPair[], by: number): ScoredPair[] =>
  pairs.map(({ i, j, p }) => ({ i: i + by, j: j + by, p }));

/**
 * Corrects a fold whole or, if it is long, a domain at a time. The fold's pairs between domains
 * stay, as far as the corrected domains leave their bases free.
 */
export async function byDomain(
  bases: Bases,
  fold: PairProbabilities,
  correct: (bases: Bases, fold: PairProbabilities, task: Task) => Promise<PairProbabilities>,
  task: Task,
): Promise<PairProbabilities> {
  const { length } = bases;
  if (length <= WHOLE_LENGTH) return correct(bases, fold, task);

  const domains = findDomains(fold, length);
  const domainOf = new Int32Array(length);
  domains.forEach(({ start, end }, index) => domainOf.fill(index, start, end));
  const own = domains.map((): ScoredPair[] => []);
  const between: ScoredPair[] = [];
  for (const pair of listProbabilities(fold))
    (domainOf[pair.i] === domainOf[pair.j] ? own[domainOf[pair.i]] : between).push(pair);

  const paired = new Float32Array(length);
  for (const [index, { start, end }] of domains.entries()) {
    const corrected = await correct(
      bases.slice(start, end),
      packProbabilities(shifted(own[index], -start)),
      subtask(task, index, domains.length),
    );
    paired.set(pairedness(corrected, end - start), start);
    own[index] = shifted(listProbabilities(corrected), start);
  }
  for (const pair of between) pair.p *= 1 - Math.max(paired[pair.i], paired[pair.j]);
  return packProbabilities([...own.flat(), ...between]);
}
