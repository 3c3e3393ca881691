import type { ReactNode } from 'react';
import type { CsvTable } from '../../../formats/csv.ts';
import { safeFileName } from '../../../formats/export/fileName.ts';
import { formatScore, type Scores } from '../../../metrics/metric.ts';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { finishedJob } from '../../services/jobs/finishedJob.ts';
import styles from './finetune.module.css';

const NAMES: Partial<Record<string, string>> = {
  r2: 'R²',
  pearson: 'Pearson',
  spearman: 'Spearman',
  accuracy: 'Accuracy',
  precision: 'Precision',
  recall: 'Recall',
  topk: 'Top-k',
  structure_f1: 'F1, mean over structures',
};
const ERRORS = ['mae', 'rmse'];

export interface ScoreCardProps {
  task: string;
  /** The run's. */
  name: string;
  note: string;
  head: Scores;
  baseline: Scores;
  baselineName: string;
}

export function ScoreCard({
  task,
  name,
  note,
  head,
  baseline,
  baselineName,
}: ScoreCardProps): ReactNode {
  const metrics = Object.keys(head);
  const csv = (): CsvTable => ({
    header: ['metric', name, baselineName],
    rows: metrics.map((metric) => [metric, head[metric], baseline[metric]]),
  });
  return (
    <FigureCard
      title={`Test scores on ${task}`}
      subject={name}
      job={finishedJob(head)}
      image={false}
      files={[{ label: 'Scores', suffix: `${safeFileName(task)}.scores.csv`, write: csv }]}
    >
      {() => (
        <>
          <table className={`${styles.table} ${styles.scores}`}>
            <thead>
              <tr>
                <th scope="col">Metric</th>
                <th scope="col">Your head</th>
                <th scope="col">{baselineName}</th>
              </tr>
            </thead>
            <tbody>
              {metrics.map((metric) => {
                const lead = (ERRORS.includes(metric) ? -1 : 1) * (head[metric] - baseline[metric]);
                return (
                  <tr key={metric}>
                    <th scope="row">{NAMES[metric] ?? metric.toUpperCase()}</th>
                    <td data-better={lead > 0.0005}>{formatScore(head[metric])}</td>
                    <td data-better={lead < -0.0005}>{formatScore(baseline[metric])}</td>
                  </tr>
                );
              })}
            </tbody>
          </table>
          <p className="hint">{note} The better score is bold.</p>
        </>
      )}
    </FigureCard>
  );
}
