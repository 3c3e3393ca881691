import type { ReactNode } from 'react';
import { findModel } from '../../../../inference/models/catalogue.ts';
import { ArcDiagram } from '../../../../viz/arcs/ArcDiagram.tsx';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { ThresholdSlider } from '../editing/ThresholdSlider.tsx';
import { MainAxis } from './MainAxis.tsx';
import { MainCard } from './MainCard.tsx';
import { useStructureDetail } from './useStructureDetail.ts';

export function ArcCard(): ReactNode {
  const shown = useFigureData('structure');
  const { job, comparison } = shown;
  const ran = findModel((job.result ?? job.partial)?.model.id ?? '');
  return (
    <MainCard
      id="arcs"
      shown={shown}
      title="Arc diagram"
      detail={useStructureDetail(shown)}
      controls={ran?.threshold !== undefined && <ThresholdSlider usual={ran.threshold} />}
    >
      {({ placed }, ref) => (
        <MainAxis>
          {(axis) => <ArcDiagram ref={ref} {...axis} structure={placed} comparison={comparison} />}
        </MainAxis>
      )}
    </MainCard>
  );
}
