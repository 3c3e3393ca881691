import { useMemo, type ReactNode } from 'react';
import { formatCount } from '../../../../bio/format.ts';
import { TISSUES, type Splice } from '../../../../bio/tracks.ts';
import { describeRange } from '../../../../viz/axis/coordinates.ts';
import { spanOf } from '../../../../viz/axis/range.ts';
import { ZoomButtons } from '../../../../viz/frame/ZoomButtons.tsx';
import { Overview } from '../../../../viz/overview/Overview.tsx';
import { OnAxis } from '../../../components/figure/OnAxis.tsx';
import { useMainAnalysis } from '../../../services/jobs/useAnalysis.ts';
import { useAxis } from '../../../services/state/axis.ts';
import { useRecord } from '../../../services/state/session.ts';
import { CompareWith } from '../editing/CompareWith.tsx';
import { GoTo } from '../editing/GoTo.tsx';
import styles from './instrument.module.css';

function highestScores({ score }: Splice): Float32Array {
  const values = score[TISSUES[0]].slice();
  for (const track of TISSUES.slice(1).map((tissue) => score[tissue])) {
    for (let at = 0; at < values.length; at++) values[at] = Math.max(values[at], track[at]);
  }
  return values;
}

function Extent(): ReactNode {
  const axis = useAxis();
  const { range, locus } = axis;
  return (
    <>
      <span className={styles.extent}>
        {describeRange(range, locus)} · {formatCount(spanOf(range))} nt
      </span>
      <ZoomButtons {...axis} />
    </>
  );
}

/** The ways to move along the record, over a strip of all of it with its exons or splice sites. */
export function Navigator(): ReactNode {
  const { transcripts } = useRecord();
  const splice = useMainAnalysis('splice').result?.value;
  const signal = useMemo(
    () => splice && { values: highestScores(splice), label: 'Sites' },
    [splice],
  );
  return (
    <div className={styles.navigator}>
      <div>
        <GoTo />
        <CompareWith />
        <Extent />
      </div>
      <OnAxis>{(axis) => <Overview {...axis} signal={signal} transcripts={transcripts} />}</OnAxis>
    </div>
  );
}
