import { useMemo, type ReactNode } from 'react';
import { TISSUES, type Splice } from '../../../../bio/tracks.ts';
import { Overview } from '../../../../viz/overview/Overview.tsx';
import { useMainAnalysis } from '../../../services/jobs/useAnalysis.ts';
import { useAxis } from '../../../services/state/axis.ts';

function highestScores({ score }: Splice): Float32Array {
  const values = score[TISSUES[0]].slice();
  for (const track of TISSUES.slice(1).map((tissue) => score[tissue])) {
    for (let at = 0; at < values.length; at++) values[at] = Math.max(values[at], track[at]);
  }
  return values;
}

/** The whole record in a strip, with its splice sites as landmarks. */
export function Navigator(): ReactNode {
  const splice = useMainAnalysis('splice').result?.value;
  const signal = useMemo(
    () => splice && { values: highestScores(splice), label: 'Highest splice score' },
    [splice],
  );
  return <Overview {...useAxis()} signal={signal} />;
}
