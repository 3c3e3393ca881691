import { useMemo, type ReactNode, type Ref } from 'react';
import type { MainAnalysis } from '../../../analysis/request.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { Notices } from '../../components/controls/Notice.tsx';
import { FigureCard, type DataFile } from '../../components/figure/FigureCard.tsx';
import { useFigureData } from '../../services/editing/useFigureData.ts';
import { useRecord } from '../../services/state/session.ts';
import { GuidedFold } from './GuidedFold.tsx';
import { ReactivityOverlay, SpliceOverlay, StructureOverlay } from './Overlays.tsx';
import { KnownStructure } from './KnownStructure.tsx';
import { Plots } from './Plots.tsx';
import { Scores } from './Scores.tsx';
import { BASES_FILE, SCORE_FILES } from './files.ts';
import type { StoredMeasurement } from './state.ts';
import { after, useCompared, type Comparison } from './useCompared.ts';

interface View<A extends MainAnalysis> {
  title: string;

  overlay: (comparison: Comparison<A>, ref: Ref<FigureHandle>) => ReactNode;
  files?: DataFile<Comparison<A>>[];
  further?: (comparison: Comparison<A>) => ReactNode;
}

const VIEWS: { [A in MainAnalysis]: View<A> } = {
  reactivity: {
    title: 'Measured and predicted reactivity',

    overlay: (comparison, ref) => <ReactivityOverlay comparison={comparison} ref={ref} />,
    files: [BASES_FILE],
    further: ({ sample }) => (
      <>
        <KnownStructure sample={sample} />
        <GuidedFold sample={sample} />
      </>
    ),
  },
  structure: {
    title: 'Known and predicted pairs',

    overlay: (comparison, ref) => <StructureOverlay comparison={comparison} ref={ref} />,
  },
  splice: {
    title: 'Exons and predicted sites',

    overlay: (comparison, ref) => <SpliceOverlay comparison={comparison} ref={ref} />,
  },
};

/** One measurement against the prediction that the main figures show. */
export function RecordComparison<A extends MainAnalysis>(props: {
  analysis: A;
  stored: StoredMeasurement;
}): ReactNode {
  const { analysis, stored } = props;
  const { title, overlay, files = [], further } = VIEWS[analysis];
  const { id } = useRecord();
  const main = useFigureData(analysis).job;
  const { result } = main;
  const prediction = useMemo(() => result && { ...result, value: result.placed }, [result]);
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
