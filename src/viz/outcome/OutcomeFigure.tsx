import { useCallback, type ReactElement } from 'react';
import { capitalise } from '../../bio/format.ts';
import type { View } from '../axis/view.ts';
import { formatChange, formatValue } from '../format.ts';
import { Frame } from '../frame/Frame.tsx';
import { Readings } from '../frame/Tooltip.tsx';
import { TranscriptReadings } from '../tracks/TranscriptReadings.tsx';
import type { Comparison, Cursor, FigureProps } from '../types.ts';
import { drawOutcome, type OutcomeData } from './drawOutcome.ts';

export interface OutcomeFigureProps extends FigureProps {
  /** Must keep its identity until the data changes. */
  data: OutcomeData;
  /** ALT's bases, which mark the variant on the axis. */
  comparison: Comparison<unknown>;
}

/** A variant's junctions before and after, over REF's and ALT's scores. */
export function OutcomeFigure({ data, ...props }: OutcomeFigureProps): ReactElement {
  const draw = useCallback((view: View) => drawOutcome(view, data), [data]);
  const snap = (cursor: Cursor, reach: number): Cursor => ({
    position:
      data.sites.find(({ index }) => Math.abs(index - cursor.position) <= reach)?.index ??
      cursor.position,
  });
  const describe = ({ position }: Cursor): ReactElement => {
    const [ref, alt] = [data.ref.values[position], data.alt.values[position]];
    const values = [formatValue(ref), formatValue(alt), formatChange(alt - ref)];
    return (
      <>
        <Readings
          columns={['REF', 'ALT', 'Change']}
          rows={[{ label: capitalise(data.tissue), values }]}
        />
        {data.splicing && (
          <TranscriptReadings transcripts={[data.splicing.transcript]} position={position} />
        )}
      </>
    );
  };
  return (
    <Frame
      {...props}
      name="Splicing before and after the variant"
      draw={draw}
      describe={describe}
      snap={snap}
    />
  );
}
