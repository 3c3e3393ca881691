import { pathRound } from 'd3';
import { useCallback, useMemo, type ReactElement, type ReactNode } from 'react';
import { describeBase } from '../axis/coordinates.ts';
import type { View } from '../axis/view.ts';
import { formatValue } from '../format.ts';
import { Frame } from '../frame/Frame.tsx';
import { describePair, pairingsOf } from '../pairings.ts';
import type { Cursor, StructureFigureProps } from '../types.ts';
import { alternativesOf, drawArcs, layOutArcs, traceArc } from './arcs.ts';

export function ArcDiagram(props: StructureFigureProps): ReactElement {
  const { sequence, locus, structure, comparison } = props;
  const pairings = useMemo(
    () => pairingsOf(sequence, structure, comparison),
    [sequence, structure, comparison],
  );
  const alternatives = useMemo(
    () => (pairings.length > 1 ? [] : alternativesOf(pairings[0])),
    [pairings],
  );
  const draw = useCallback(
    (view: View) => drawArcs(view, pairings, alternatives),
    [pairings, alternatives],
  );

  const describe = ({ position }: Cursor): ReactNode =>
    pairings.map(({ label, pairAt }, side) => {
      const pair = pairAt.get(position);
      const facts = pair && [
        `Pairs with ${describeBase(sequence, pair.i + pair.j - position, locus)}`,
        `probability ${formatValue(pair.p)}`,
        ...describePair(pair),
      ];
      return (
        <p key={side}>
          {label && `${label}: `}
          {facts?.join(', ') ?? 'No called pair'}
        </p>
      );
    });

  function highlight({ position }: Cursor, view: View): ReactNode {
    if (!pairings.some(({ pairAt }) => pairAt.has(position))) return null;
    const { plot, arcOf } = layOutArcs(view, pairings, alternatives);
    const path = pathRound(1);
    pairings.forEach(({ pairAt }, side) => {
      const pair = pairAt.get(position);
      if (pair) traceArc(path, arcOf(pair, side));
    });
    return (
      <svg aria-hidden viewBox={`${plot.x} ${plot.y} ${plot.width} ${plot.height}`}>
        <path d={path.toString()} fill="none" stroke={view.theme.ink} strokeWidth={2.5} />
      </svg>
    );
  }

  return (
    <Frame
      {...props}
      name="Pairs as arcs"
      order={0}
      draw={draw}
      describe={describe}
      overlay={highlight}
    />
  );
}
