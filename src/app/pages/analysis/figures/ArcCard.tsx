import type { ReactNode } from 'react';
import { partOf } from '../../../../bio/region.ts';
import { findModel } from '../../../../inference/models/catalogue.ts';
import { ArcDiagram } from '../../../../viz/arcs/ArcDiagram.tsx';
import { Notice } from '../../../components/controls/Notice.tsx';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { useChosenModel, useRecord } from '../../../services/state/session.ts';
import { ThresholdSlider } from '../editing/ThresholdSlider.tsx';
import { DotBracket } from './DotBracket.tsx';
import { MainAxis } from './MainAxis.tsx';
import { MainCard } from './MainCard.tsx';
import { useStructureDetail } from './useStructureDetail.ts';

export function ArcCard(): ReactNode {
  const record = useRecord();
  const chosen = useChosenModel('structure').info;
  const shown = useFigureData('structure');
  const { job, comparison, guided } = shown;
  const ran = findModel((job.result ?? job.partial)?.model.id ?? '');
  return (
    <MainCard
      analysis="structure"
      shown={shown}
      title="Arc diagram"
      detail={useStructureDetail(shown)}
      controls={ran?.threshold !== undefined && <ThresholdSlider usual={ran.threshold} />}
    >
      {({ placed, value, region }, ref) => (
        <>
          <MainAxis>
            {(axis) => (
              <ArcDiagram ref={ref} {...axis} structure={placed} comparison={comparison} />
            )}
          </MainAxis>
          <DotBracket
            label={comparison?.labels[0]}
            sequence={partOf(record, region).sequence}
            pairs={value.pairs}
            action="Copy dot-bracket"
          />
          {comparison && (
            <DotBracket
              label={comparison.labels[1]}
              sequence={comparison.subject.sequence}
              pairs={comparison.result.value.pairs}
              action="Copy the second"
            />
          )}
          {guided && ran?.foldingEngine && chosen && !chosen.foldingEngine && (
            <Notice>
              Forced bases need a folding engine, so {ran.name} ran instead of {chosen.name}. It
              finds no pseudoknots or non-canonical pairs. Reactivity takes no account of forced
              bases.
            </Notice>
          )}
        </>
      )}
    </MainCard>
  );
}
