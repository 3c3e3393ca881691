import { useMemo, type ReactNode } from 'react';
import type { EvaluationReport } from '../../../analysis/evaluation/evaluationReport.ts';
import type { Curve } from '../../../analysis/evaluation/types.ts';
import { formatCount } from '../../../bio/format.ts';
import { formatScore } from '../../../metrics/metric.ts';
import { LinePlot } from '../../../viz/plot/LinePlot.tsx';
import { ScatterPlot } from '../../../viz/plot/ScatterPlot.tsx';
import type { Guide, LinePlotProps, PlotAxis, Series } from '../../../viz/plot/types.ts';
import { FigureCard, type DataFile } from '../../components/figure/FigureCard.tsx';
import type { JobState } from '../../services/jobs/useJob.ts';
import { curveFile } from './files.ts';
import styles from './measurements.module.css';
import { withoutOutliers } from './outliers.ts';
import { WORDING } from './wording.ts';

interface Lines extends Omit<LinePlotProps, 'ref'> {
  files?: DataFile<unknown>[];
  /** Why there may be nothing to draw. */
  needs: string;
}

const unit = (label: string): PlotAxis => ({ label, domain: [0, 1] });

function seriesOf(label: string, { x, y, thresholds }: Curve): Series {
  return { label, x, y, detail: { label: 'Threshold', values: thresholds } };
}

function linesOf({ analysis, plots, scores, calibration }: EvaluationReport): Lines[] {
  const { roc, precisionRecall, prevalence } = plots;
  const words = WORDING[analysis];
  const lines: Lines[] = [
    {
      name: 'ROC curve',
      xAxis: unit('False positive rate'),
      yAxis: unit('True positive rate'),
      series: [seriesOf(`${words.roc}, area ${formatScore(scores.auroc)}`, roc)],
      guides: [{ kind: 'diagonal', label: 'Chance' }],
      files: [curveFile('roc.csv', ['false positive rate', 'true positive rate'], roc)],
      needs: `${words.roc.toLowerCase()} and other bases too`,
    },
    {
      name: 'Precision and recall',
      xAxis: unit('Recall'),
      yAxis: unit('Precision'),
      series: [
        {
          ...seriesOf(
            `${words.precisionRecall}, area ${formatScore(scores.auprc)}`,
            precisionRecall,
          ),
          stepped: true,
        },
      ],
      guides: prevalence === undefined ? [] : [{ kind: 'y', at: prevalence, label: 'Chance' }],
      files: [curveFile('precision-recall.csv', ['recall', 'precision'], precisionRecall)],
      needs: `${words.precisionRecall.toLowerCase()} that the model scores`,
    },
  ];
  const bins = calibration?.filter(({ pairs }) => pairs > 0);
  if (!bins) return lines;
  const reliability: Lines = {
    name: 'Calibration',
    xAxis: unit('Predicted probability'),
    yAxis: unit('Share of pairs that are known'),
    series: [
      {
        label: `Pairs from 0.1, error ${formatScore(scores.ece)}`,
        x: bins.map(({ predicted }) => predicted),
        y: bins.map(({ observed }) => observed),
        detail: { label: 'Pairs', integer: true, values: bins.map(({ pairs }) => pairs) },
      },
    ],
    guides: [{ kind: 'diagonal', label: 'Calibrated' }],
    needs: 'a pair with a probability of 0.1 or more',
  };
  return [reliability, ...lines];
}

function scatterOf({ analysis, plots: { points } }: EvaluationReport) {
  const { title, x: xAxis, y: yAxis, category, diagonal } = WORDING[analysis].scatter;
  const values = points.map((point) => point.category);
  const order = [...new Set(values.filter((value) => value !== undefined))].sort();
  const guides: Guide[] = diagonal ? [{ kind: 'diagonal', label: diagonal }] : [];
  const heights = Float32Array.from(points, ({ y }) => y);
  const { values: y, label } = withoutOutliers(heights, yAxis.label);
  return {
    name: title,
    xAxis,
    yAxis: { ...yAxis, label },
    guides,
    x: points.map(({ x }) => x),
    y,
    colour: category ? { kind: 'category' as const, label: category, values, order } : undefined,
    labelOf: (index: number) => points[index].label,
  };
}

interface PlotsProps {
  job: JobState<unknown>;
  evaluation: EvaluationReport;
  subject: string;
}

export function Plots({ job, evaluation, subject }: PlotsProps): ReactNode {
  const lines = useMemo(() => linesOf(evaluation), [evaluation]);
  const scatter = useMemo(() => scatterOf(evaluation), [evaluation]);
  const { points, pointCount } = evaluation.plots;
  // The warnings stand once, with the scores.
  const done = { ...job, result: { model: evaluation.model }, partial: undefined };
  return (
    <div className={styles.plots}>
      {points.length > 1 && (
        <FigureCard title={scatter.name} subject={subject} job={done}>
          {(_, ref) => (
            <>
              <ScatterPlot ref={ref} {...scatter} />
              {pointCount > points.length && (
                <p className="hint">
                  {formatCount(points.length)} of the {formatCount(pointCount)} points are drawn.
                </p>
              )}
            </>
          )}
        </FigureCard>
      )}
      {lines.map(({ files, needs, ...plot }) => {
        const defined = plot.series[0].x.length > 0;
        const card = { title: plot.name, subject, image: defined, files: defined ? files : [] };
        return (
          <FigureCard key={plot.name} {...card} job={done}>
            {(_, ref) =>
              defined ? (
                <LinePlot ref={ref} {...plot} />
              ) : (
                <p className="hint">The curve is undefined, since it needs {needs}.</p>
              )
            }
          </FigureCard>
        );
      })}
    </div>
  );
}
