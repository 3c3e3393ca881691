import { pseudoknotLevels } from '../../src/bio/dotBracket.ts';
import { decompose } from '../../src/bio/fold/decompose.ts';
import { isCanonicalPair, type Pair } from '../../src/bio/pairs.ts';
import { encode, type Bases } from '../../src/bio/sequence.ts';
import { referenceRows } from '../../test/reference.ts';

export interface Known {
  bases: Bases;
  pairs: Pair[];
}

export function readStructures(set: string): Known[] {
  const rows = referenceRows<{ sequence: string; pairs: [number, number][] }>(
    `data/structure/${set}.jsonl.gz`,
  );
  return rows.map(({ sequence, pairs }) => ({
    bases: encode(sequence.replaceAll('P', 'U')),
    pairs: pairs.map(([i, j]) => ({ i, j })),
  }));
}

/** What is left of a known structure once the pairs that the engine cannot form are dropped. */
export function formablePairs({ bases, pairs }: Known): Pair[] {
  const canonical = pairs.filter((pair) => isCanonicalPair(bases, pair));
  const neighbours = ({ i, j }: Pair): number =>
    canonical.filter((other) => Math.abs(other.i - i) === 1 && other.i + other.j === i + j).length;
  // A base with several partners keeps the one in a helix.
  const taken = new Set<number>();
  const single = canonical
    .toSorted((a, b) => neighbours(b) - neighbours(a))
    .filter(({ i, j }) => !taken.has(i) && !taken.has(j) && taken.add(i).add(j));
  const levels = pseudoknotLevels(single);
  let kept = single.filter((_, k) => levels[k] === 0);
  for (;;) {
    const { impossible } = decompose(bases, kept);
    if (impossible.length === 0) return kept;
    kept = kept.filter((pair) => !impossible.includes(pair));
  }
}
