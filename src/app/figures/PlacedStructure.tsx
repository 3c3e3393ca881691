import { useMemo, type ReactNode } from 'react';
import type { Structure } from '../../bio/pairs.ts';
import type { MainResult } from '../jobs/useAnalysis.ts';
import { placeStructure } from '../results/region.ts';

export interface PlacedStructureProps {
  result: MainResult<'structure'>;
  children: (structure: Structure) => ReactNode;
}

/** Gives a result's pairs in the whole record's positions. */
export function PlacedStructure({
  result: { value, region },
  children,
}: PlacedStructureProps): ReactNode {
  return children(useMemo(() => placeStructure(value, region), [value, region]));
}
