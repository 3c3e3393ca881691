import { useMemo, useState, type ReactNode, type Ref } from 'react';
import { lettersOf, type Range } from '../../../bio/sequence.ts';
import { fitRange, spanOf } from '../../../viz/axis/range.ts';
import { HeatMap } from '../../../viz/heat/HeatMap.tsx';
import type { HeatTrack } from '../../../viz/heat/heatTrack.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { useAxis } from '../../services/state/axis.ts';

interface BaseMapProps {
  ref: Ref<FigureHandle>;
  name: string;
  /** Positions x A, C, G, T. */
  scores: Float32Array;
  /** A part of the record, which then has a zoom of its own. Key the component by it. */
  covers?: Range;
  valueTitle: string;
  track: HeatTrack;
  notes?: readonly string[];
  missing?: string;
}

/** A score for each base at each position, under a track. */
export function BaseMap({ scores, covers, ...props }: BaseMapProps): ReactNode {
  const axis = useAxis();
  const { sequence } = axis;
  const [range, setRange] = useState(
    covers && fitRange(covers.start, spanOf(covers), sequence.length),
  );
  const letters = useMemo(() => lettersOf(sequence), [sequence]);
  const values = useMemo(
    () => letters.map((_, base) => scores.filter((_, index) => index % 4 === base)),
    [letters, scores],
  );
  return (
    <HeatMap
      {...axis}
      {...(range && { range, onRangeChange: setRange })}
      {...props}
      values={values}
      rowLabels={letters}
      covers={covers}
    />
  );
}
