import { useCallback, useMemo, type ReactElement } from 'react';
import { formatCount } from '../../bio/format.ts';
import { mutatedBases } from '../../bio/mutationMap.ts';
import { contains, spanOf } from '../axis/range.ts';
import type { View } from '../axis/view.ts';
import { formatChange } from '../format.ts';
import { Frame } from '../frame/Frame.tsx';
import { Readings } from '../frame/Tooltip.tsx';
import type { Cursor, FigureProps } from '../types.ts';
import { drawMutations, type MutationGrid } from './mutations.ts';

/** Mutate-and-map: how a change at each base (rows) moves the reactivity of each base (columns). */
export function MutationMap({ map, ...props }: FigureProps & { map: MutationGrid }): ReactElement {
  const { sequence } = props;
  const { values, part, quantity, hidden } = map;
  const draw = useCallback((view: View) => drawMutations(view, map), [map]);
  const mutated = useMemo(
    () => mutatedBases(sequence.slice(part.start, part.end)),
    [sequence, part],
  );

  function describe({ position, partner: row = position }: Cursor): ReactElement {
    if (!contains(part, row) || !contains(part, position)) return <p>Outside the region</p>;
    const value = values[(row - part.start) * spanOf(part) + position - part.start];
    const mutation = sequence[row] + formatCount(row + 1) + mutated[row - part.start];
    const reading = hidden?.(position) ? 'A and C only' : formatChange(value, 'pending');
    return (
      <Readings
        rows={[
          { label: 'Mutant', values: [mutation] },
          { label: quantity, values: [reading] },
        ]}
      />
    );
  }
  return <Frame {...props} name="Effects of mutations" draw={draw} describe={describe} square />;
}
