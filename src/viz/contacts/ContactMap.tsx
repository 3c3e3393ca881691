import { useCallback, useMemo, type ReactElement } from 'react';
import { PROBABILITY_FLOOR, probabilityOf } from '../../bio/pairs.ts';
import type { View } from '../axis/view.ts';
import { formatValue } from '../format.ts';
import { Frame } from '../frame/Frame.tsx';
import { Readings } from '../frame/Tooltip.tsx';
import { calledPair, describePair, pairingsOf } from '../pairings.ts';
import type { Cursor, StructureFigureProps } from '../types.ts';
import { contactNear, drawContacts } from './contacts.ts';

export function ContactMap(props: StructureFigureProps): ReactElement {
  const { sequence, range, structure, comparison } = props;
  const pairings = useMemo(
    () => pairingsOf(sequence, structure, comparison),
    [sequence, structure, comparison],
  );
  const draw = useCallback((view: View) => drawContacts(view, pairings), [pairings]);

  function snap({ position: column, partner: row = column }: Cursor, reach: number): Cursor {
    const [first, second = first] = pairings;
    if (row < column) {
      const [partner, position] = contactNear(first.probabilities, [row, column], reach, range);
      return { position, partner };
    }
    const [position, partner] = contactNear(second.probabilities, [column, row], reach, range);
    return { position, partner };
  }

  const describe = ({ position, partner = position }: Cursor): ReactElement => (
    <Readings
      rows={pairings.map((pairing) => {
        const pair = calledPair(pairing, position, partner);
        const p = pair?.p ?? probabilityOf(pairing.probabilities, position, partner);
        const values = [p > 0 ? formatValue(p) : `under ${PROBABILITY_FLOOR}`];
        if (pair) values.push(['called', ...describePair(pair)].join(', '));
        return { label: pairing.label ?? 'Probability', values };
      })}
    />
  );

  return (
    <Frame
      {...props}
      name="Pair probabilities"
      draw={draw}
      describe={describe}
      snap={snap}
      square
      maxWidth={640}
    />
  );
}
