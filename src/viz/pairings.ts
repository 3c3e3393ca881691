import { pseudoknotLevels } from '../bio/dotBracket.ts';
import {
  isCanonicalPair,
  type PairProbabilities,
  type ScoredPair,
  type Structure,
} from '../bio/pairs.ts';
import { encode } from '../bio/sequence.ts';
import { alignPairs, alignProbabilities } from './comparison.ts';
import type { Comparison } from './types.ts';

export interface CalledPair extends ScoredPair {
  pseudoknot: boolean;
  canonical: boolean;
  /** In a comparison, the other structure lacks it. */
  change?: 'lost' | 'gained';
}

/** A structure made ready to draw, on the positions of the shared axis. */
export interface Pairing {
  label?: string;
  pairs: CalledPair[];
  /** The called pair of each paired base. */
  pairAt: Map<number, CalledPair>;
  probabilities: PairProbabilities;
  /** Called pairs that cannot be drawn, because a base of theirs is not on the axis. */
  unplaced: number;
}

/** One structure, or two to compare. */
export type Pairings = readonly [Pairing] | readonly [Pairing, Pairing];

function pairingOf(
  sequence: string,
  structure: Structure,
  label?: string,
  alignment?: Int32Array,
): Pairing {
  const bases = encode(sequence);
  const levels = pseudoknotLevels(structure.pairs);
  const classified = structure.pairs.map((pair, k) => ({
    ...pair,
    pseudoknot: levels[k] > 0,
    canonical: isCanonicalPair(bases, pair),
  }));
  const pairs: CalledPair[] = alignPairs(classified, alignment);
  const pairAt = new Map<number, CalledPair>();
  for (const pair of pairs) pairAt.set(pair.i, pair).set(pair.j, pair);
  const probabilities = alignProbabilities(structure.probabilities, alignment);
  return { label, pairs, pairAt, probabilities, unplaced: classified.length - pairs.length };
}

export function calledPair({ pairAt }: Pairing, a: number, b: number): CalledPair | undefined {
  const pair = pairAt.get(a);
  return pair && pair.i + pair.j - a === b ? pair : undefined;
}

export function pairingsOf(
  sequence: string,
  structure: Structure,
  comparison?: Comparison<Structure>,
): Pairings {
  const first = pairingOf(sequence, structure, comparison?.labels[0]);
  if (!comparison) return [first];
  const { data, labels, alignment } = comparison;
  const second = pairingOf(comparison.sequence ?? sequence, data, labels[1], alignment);
  for (const pair of first.pairs) if (!calledPair(second, pair.i, pair.j)) pair.change = 'lost';
  for (const pair of second.pairs) if (!calledPair(first, pair.i, pair.j)) pair.change = 'gained';
  return [first, second];
}

export function describePair({ pseudoknot, canonical, change }: CalledPair): string[] {
  const traits = [pseudoknot && 'pseudoknot', !canonical && 'non-canonical', change];
  return traits.filter((trait) => typeof trait === 'string');
}

export function unplacedNotes(pairings: Pairings): { label: string }[] {
  const unplaced = pairings[1]?.unplaced;
  return unplaced ? [{ label: `Pairs of inserted bases, not drawn: ${unplaced}` }] : [];
}
