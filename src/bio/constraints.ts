import { correspondingPositions } from './correspondence.ts';
import type { Constraints } from './fold/problem.ts';
import type { Range } from './sequence.ts';

export interface ForcedBases {
  paired: number[];
  unpaired: number[];
}

/** The constraints on a range, counted from its start. */
export function constraintsWithin(constraints: Constraints, { start, end }: Range): Constraints {
  const shift = (positions: readonly number[] = []): number[] =>
    positions.filter((k) => k >= start && k < end).map((k) => k - start);
  return {
    paired: shift(constraints.paired),
    unpaired: shift(constraints.unpaired),
    pairingBonus: constraints.pairingBonus?.slice(start, end),
  };
}

export function isConstrained({ paired, unpaired, pairingBonus }: Constraints = {}): boolean {
  return [paired, unpaired, pairingBonus].some((given) => given?.length);
}

/** The same bases in an aligned sequence, as far as it has them. */
export function correspondingForced(
  { paired, unpaired }: ForcedBases,
  alignment: Int32Array,
): ForcedBases {
  return {
    paired: correspondingPositions(paired, alignment),
    unpaired: correspondingPositions(unpaired, alignment),
  };
}
