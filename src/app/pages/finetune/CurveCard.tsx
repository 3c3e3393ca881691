import { memo, type ReactNode } from 'react';
import { lossTable } from '../../../analysis/tables/heads.ts';
import type { Curves } from '../../../finetune/train/curves.ts';
import type { CurvePoint } from '../../../finetune/train/fit.ts';
import { safeFileName } from '../../../formats/export/fileName.ts';
import { LinePlot } from '../../../viz/plot/LinePlot.tsx';
import type { Series } from '../../../viz/plot/types.ts';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { finishedJob } from '../../services/jobs/finishedJob.ts';

const EPOCH = { label: 'Epoch', integer: true };
const LOSS = { label: 'Loss' };

function seriesOf(
  label: string,
  curve: CurvePoint[],
  loss: 'trainLoss' | 'validationLoss',
): Series {
  return {
    label,
    x: curve.map(({ epoch }) => epoch),
    y: curve.map((point) => point[loss]),
    detail: { label: 'Learning rate', values: curve.map(({ learningRate }) => learningRate) },
  };
}

function LossCurves({ curves, name }: { curves: Curves; name: string }): ReactNode {
  const { task, head, baseline, bestEpoch } = curves;
  const series = [
    seriesOf('Training', head, 'trainLoss'),
    seriesOf('Validation', head, 'validationLoss'),
  ];
  if (baseline.length > 0) {
    series.push({ ...seriesOf('Baseline’s validation', baseline, 'validationLoss'), dashed: true });
  }
  const title = `Loss on ${task}`;
  return (
    <FigureCard
      title={title}
      subject={name}
      job={finishedJob(curves)}
      files={[
        { label: 'Losses by epoch', suffix: `${safeFileName(task)}.losses.csv`, write: lossTable },
      ]}
    >
      {(_, ref) => (
        <LinePlot
          ref={ref}
          name={title}
          series={series}
          xAxis={EPOCH}
          yAxis={LOSS}
          aspect={0.5}
          guides={[{ kind: 'x', at: bestEpoch, label: `Best: epoch ${bestEpoch}` }]}
        />
      )}
    </FigureCard>
  );
}

/** Progress arrives far more often than the curves change. */
export const CurveCard = memo(LossCurves);
