import { useMemo, type ReactNode, type Ref } from 'react';
import type { Evaluated } from '../../../analysis/evaluation/types.ts';
import type { Values } from '../../../analysis/types.ts';
import type { Range } from '../../../bio/sequence.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { FigureCard, type DataFile } from '../../components/figure/FigureCard.tsx';
import { useMainAnalysis } from '../../services/jobs/useAnalysis.ts';
import { placeReactivity, placeStructure } from '../../../bio/region.ts';
import { useRecord } from '../../services/state/session.ts';
import { Notices } from '../../components/controls/Notice.tsx';
import { BASES_FILE, SCORE_FILES } from './files.ts';
import { GuidedFold } from './GuidedFold.tsx';
import { ReactivityOverlay, SpliceOverlay, StructureOverlay } from './Overlays.tsx';
import { Plots } from './Plots.tsx';
import { Scores } from './Scores.tsx';
import type { StoredMeasurement } from './state.ts';
import { after, useCompared, type Comparison } from './useCompared.ts';

interface View<A extends Evaluated> {
  title: string;
  /** Puts a region's prediction on the whole record's axis. */
  place: (value: Values[A], region: Range | null, length: number) => Values[A];
  overlay: (comparison: Comparison<A>, ref: Ref<FigureHandle>) => ReactNode;
  files?: DataFile<Comparison<A>>[];
  further?: (comparison: Comparison<A>) => ReactNode;
}

const VIEWS: { [A in Evaluated]: View<A> } = {
  reactivity: {
    title: 'Measured and predicted reactivity',
    place: placeReactivity,
    overlay: (comparison, ref) => <ReactivityOverlay comparison={comparison} ref={ref} />,
    files: [BASES_FILE],
    further: ({ sample }) => <GuidedFold sample={sample} />,
  },
  structure: {
    title: 'Known and predicted pairs',
    place: placeStructure,
    overlay: (comparison, ref) => <StructureOverlay comparison={comparison} ref={ref} />,
  },
  splice: {
    title: 'Exons and predicted sites',
    place: (value) => value,
    overlay: (comparison, ref) => <SpliceOverlay comparison={comparison} ref={ref} />,
  },
};

/** One measurement against the prediction that the main figures show. */
export function RecordComparison<A extends Evaluated>(props: {
  analysis: A;
  stored: StoredMeasurement;
}): ReactNode {
  const { analysis, stored } = props;
  const { title, place, overlay, files = [], further } = VIEWS[analysis];
  const { id, sequence } = useRecord();
  const main = useMainAnalysis(analysis);
  const { result } = main;
  const prediction = useMemo(
    () => result && { ...result, value: place(result.value, result.region, sequence.length) },
    [result, place, sequence],
  );
  const job = after(main, useCompared(analysis, stored, prediction));

  return (
    <>
      <FigureCard title={title} subject={id} job={job} files={[...SCORE_FILES, ...files]}>
        {(comparison, ref) => {
          const { facts, warnings } = comparison.sample;
          return (
            <>
              <Scores evaluation={comparison} />
              {overlay(comparison, ref)}
              {facts.normalisation && <p className="hint">Normalisation: {facts.normalisation}.</p>}
              <Notices messages={warnings} />
            </>
          );
        }}
      </FigureCard>
      {job.result && <Plots job={job} evaluation={job.result} subject={id} />}
      {job.result && further?.(job.result)}
    </>
  );
}
