import { byTissue, TISSUES, type Tissue, type TissueTracks } from './tracks.ts';

export const CHANGE_THRESHOLD = 0.1;

export interface SpliceChange {
  /** In the first sequence. For an inserted base, the base before it, or -1. */
  position: number;
  /** The base is in only one of the sequences, and counts as 0 in the other. */
  only?: 'first' | 'second';
  /** The second value minus the first. */
  change: Record<Tissue, number>;
  /** The change of the greatest size, with its sign. */
  largest: number;
}

/** The bases whose value changes by `CHANGE_THRESHOLD` or more in some tissue. */
export function findSpliceChanges(
  first: TissueTracks,
  second: TissueTracks,
  alignment?: Int32Array,
): SpliceChange[] {
  const changes: SpliceChange[] = [];
  const consider = (position: number, a: number, b: number, only?: SpliceChange['only']): void => {
    const changeIn = (tissue: Tissue): number =>
      (b < 0 ? 0 : second[tissue][b]) - (a < 0 ? 0 : first[tissue][a]);
    let largest = 0;
    for (const tissue of TISSUES) {
      if (Math.abs(changeIn(tissue)) > Math.abs(largest)) largest = changeIn(tissue);
    }
    if (Math.abs(largest) < CHANGE_THRESHOLD) return;
    changes.push({ position, only, change: byTissue(changeIn), largest });
  };
  let next = 0;
  const skipTo = (end: number): void => {
    for (; next < end; next++) consider(next, next, -1, 'first');
  };
  for (let b = 0; b < second.heart.length; b++) {
    const a = alignment ? alignment[b] : b;
    if (a < 0) {
      consider(next - 1, -1, b, 'second');
      continue;
    }
    skipTo(a);
    consider(next++, a, b);
  }
  skipTo(first.heart.length);
  return changes;
}
