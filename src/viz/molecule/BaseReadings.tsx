import type { ReactElement } from 'react';
import { formatCount } from '../../bio/format.ts';
import { formatValue } from '../format.ts';
import { describePair } from '../pairings.ts';
import type { Colouring } from './colouring.ts';
import type { Molecule } from './molecules.ts';

interface BaseReadingsProps {
  molecules: readonly Molecule[];
  /** On the shared axis. */
  position: number;
  colouring: Colouring;
}

/** A line for each molecule on the state of one base. */
export function BaseReadings({ molecules, position, colouring }: BaseReadingsProps): ReactElement {
  const factsOf = (
    { positions, pairs, letters, part, confidence, leaving }: Molecule,
    side: number,
  ): string[] => {
    const index = positions.indexOf(position);
    if (index < 0) return ['No such base'];
    const pair = pairs.find(({ i, j }) => i === index || j === index);
    const partner = pair ? pair.i + pair.j - index : 0;
    const unpaired = leaving > 0 ? 'No pair in this range' : 'Unpaired';
    const profile = colouring.by === 'reactivity' ? colouring : undefined;
    const reactivity = profile?.values[side]?.[part.start + index];
    return [
      pair ? `Pairs with ${letters[partner]}${formatCount(part.start + partner + 1)}` : unpaired,
      `probability ${formatValue(confidence[index])}`,
      ...(pair ? describePair(pair) : []),
      ...(reactivity === undefined
        ? []
        : [`${profile?.label ?? '2A3'} ${formatValue(reactivity)}`]),
    ];
  };
  return (
    <>
      {molecules.map((molecule, side) => (
        <p key={side}>
          {molecule.label && `${molecule.label}: `}
          {factsOf(molecule, side).join(', ')}
        </p>
      ))}
    </>
  );
}
