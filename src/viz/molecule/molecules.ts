import type { Layout } from '../../bio/layout/layout.ts';
import {
  isCanonicalPair,
  pairedness,
  partnersOf,
  type ScoredPair,
  type Structure,
} from '../../bio/pairs.ts';
import type { Locus } from '../../bio/record.ts';
import { encode, type Range } from '../../bio/sequence.ts';
import { alignPairs } from '../comparison.ts';
import type { CalledPair } from '../pairings.ts';

/** A structure and the layout of a part of it. Only the layout counts from that part's start. */
export interface LaidOut {
  label?: string;
  sequence: string;
  /** Numbers the bases as the ruler does. */
  locus?: Locus;
  structure: Structure;
  part: Range;
  layout: Layout<ScoredPair>;
  /** For each base, its position on the shared axis, or -1. Left out if they are the same. */
  alignment?: Int32Array;
}

/** A drawn part, ready to paint. Arrays and pairs count from its start. */
export interface Molecule extends Pick<LaidOut, 'label' | 'locus' | 'part' | 'layout'> {
  letters: string;
  /** On the shared axis, or -1 for an inserted base. */
  positions: Int32Array;
  pairs: CalledPair[];
  /** The probability of each base's state: its called pair, or being unpaired. */
  confidence: Float32Array;
  /** The bases that differ from the other molecule's, or that it lacks. */
  changed: number[];
  /** Called pairs with one base outside the part. */
  leaving: number;
}

function moleculeOf(own: LaidOut, other: LaidOut | undefined, change: 'lost' | 'gained'): Molecule {
  const { label, locus, sequence, structure, part, layout, alignment } = own;
  const letters = sequence.slice(part.start, part.end);
  const bases = encode(letters);
  const positions = Int32Array.from(bases, (_, k) => alignment?.[part.start + k] ?? part.start + k);

  const rivals = other && alignPairs(other.structure.pairs, other.alignment);
  const partners = new Map(rivals?.map(({ i, j }) => [i, j]));
  const classify = (pair: ScoredPair, pseudoknot: boolean): CalledPair => ({
    ...pair,
    pseudoknot,
    canonical: isCanonicalPair(bases, pair),
    change: other && partners.get(positions[pair.i]) !== positions[pair.j] ? change : undefined,
  });
  const pairs = [
    ...layout.rungs.map((pair) => classify(pair, false)),
    ...[...layout.knots, ...layout.links].map((pair) => classify(pair, true)),
  ];

  const confidence = pairedness(structure.probabilities, sequence.length)
    .slice(part.start, part.end)
    .map((paired) => 1 - paired);
  for (const { i, j, p } of structure.pairs) {
    for (const at of [i, j]) if (at >= part.start && at < part.end) confidence[at - part.start] = p;
  }
  const paired = partnersOf(structure.pairs, sequence.length).subarray(part.start, part.end);
  const leaving = paired.filter((partner) => partner >= 0).length - 2 * pairs.length;

  const others = new Map<number, number>();
  if (other) {
    const { start, end } = other.part;
    encode(other.sequence.slice(start, end)).forEach((base, k) =>
      others.set(other.alignment?.[start + k] ?? start + k, base),
    );
    others.delete(-1);
  }
  const changed = [...bases.keys()].filter((k) => other && others.get(positions[k]) !== bases[k]);
  return { label, locus, part, layout, letters, positions, pairs, confidence, changed, leaving };
}

/** One molecule, or two with what each lacks of the other. */
export function moleculesOf(sides: readonly LaidOut[]): Molecule[] {
  return sides.map((side, k) =>
    moleculeOf(side, k === 0 ? sides.at(1) : sides[0], k === 0 ? 'lost' : 'gained'),
  );
}
