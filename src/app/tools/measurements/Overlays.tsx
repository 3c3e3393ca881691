import { useMemo, type ReactNode, type Ref } from 'react';
import type { Pair, Structure } from '../../../bio/pairs.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { ArcDiagram } from '../../../viz/arcs/ArcDiagram.tsx';
import { ReactivityProfile } from '../../../viz/reactivity/ReactivityProfile.tsx';
import { SpliceTracks } from '../../../viz/splice/SpliceTracks.tsx';
import type { FigureHandle } from '../../../viz/types.ts';
import { useAxis } from '../../services/state/axis.ts';
import { withoutOutliers } from './outliers.ts';
import type { Comparison } from './useCompared.ts';

interface OverlayProps<Data> {
  comparison: Data;
  ref: Ref<FigureHandle>;
}

export function ReactivityOverlay({
  comparison: { sample },
  ref,
}: OverlayProps<Comparison<'reactivity'>>): ReactNode {
  const tracks = useMemo(() => {
    const { track, measured, predicted, facts } = sample;
    const { values, label } = withoutOutliers(measured, `Measured ${facts.probe}`);
    const labels = [label, `Predicted ${track}`] as const;
    return {
      reactivity: { [track]: values },
      comparison: { data: { [track]: predicted }, labels },
    };
  }, [sample]);
  return <ReactivityProfile ref={ref} {...useAxis()} {...tracks} measured showAllDms />;
}

export function certain(known: readonly Pair[]): Structure {
  const pairs = known.map((pair) => ({ ...pair, p: 1 })).sort((a, b) => a.i - b.i || a.j - b.j);
  const [i, j] = (['i', 'j'] as const).map((end) => Uint32Array.from(pairs, (pair) => pair[end]));
  return { pairs, probabilities: { i, j, p: new Float32Array(pairs.length).fill(1) } };
}

export function StructureOverlay({
  comparison: { sample, prediction },
  ref,
}: OverlayProps<Comparison<'structure'>>): ReactNode {
  const structures = useMemo(() => {
    const comparison = { data: prediction.value, labels: ['Known', 'Predicted'] as const };
    return { structure: certain(sample.known), comparison };
  }, [sample, prediction]);
  return (
    <>
      <ArcDiagram ref={ref} {...useAxis()} {...structures} />
      <p className="hint">
        A lost pair is known but not predicted. A gained pair is predicted but not known.
      </p>
    </>
  );
}

export function SpliceOverlay({
  comparison: { sample, prediction },
  ref,
}: OverlayProps<Comparison<'splice'>>): ReactNode {
  return (
    <SpliceTracks
      ref={ref}
      {...useAxis()}
      splice={prediction.value}
      quantity="score"
      strand={prediction.strand ?? '+'}
      floor={findModel(prediction.model.id)?.floor}
      transcripts={sample.transcripts}
    />
  );
}
