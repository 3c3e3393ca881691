import type { ReactNode } from 'react';
import type { EvaluationReport } from '../../../analysis/evaluation/evaluationReport.ts';
import { capitalise } from '../../../bio/format.ts';
import type { Scores as Values } from '../../../metrics/metric.ts';
import { SortableTable, type Column } from '../../components/controls/SortableTable.tsx';
import styles from './measurements.module.css';
import { formatMetric, WORDING } from './wording.ts';

export function Scores({
  evaluation: { analysis, scores, rows },
}: {
  evaluation: EvaluationReport;
}): ReactNode {
  const { metrics, method } = WORDING[analysis];
  return (
    <>
      <dl className={styles.scores}>
        {metrics
          .filter(({ pooledOnly }) => !pooledOnly || rows.length > 1)
          .map((metric) => (
            <div key={metric.key}>
              <dt>{metric.name}</dt>
              <dd data-undefined={Number.isNaN(scores[metric.key])}>
                {formatMetric(metric, scores[metric.key])}
              </dd>
            </div>
          ))}
      </dl>
      <p className="hint">{method}</p>
    </>
  );
}

function scoreColumns<Row extends { scores: Values }>({
  analysis,
}: EvaluationReport): Column<Row>[] {
  return WORDING[analysis].metrics
    .filter(({ pooledOnly }) => !pooledOnly)
    .map((metric) => ({
      header: metric.name,
      value: ({ scores }) => scores[metric.key],
      render: ({ scores }) => formatMetric(metric, scores[metric.key]),
    }));
}

/** A row for each probe, if there are several. */
export function ProbeTable({ evaluation }: { evaluation: EvaluationReport }): ReactNode {
  const rows = Object.entries(evaluation.probes ?? {}).map(([probe, scores]) => ({
    probe,
    scores,
  }));
  if (rows.length < 2) return null;
  return (
    <SortableTable
      label="Scores by probe"
      rows={rows}
      columns={[{ header: 'Probe', value: ({ probe }) => probe }, ...scoreColumns(evaluation)]}
    />
  );
}

interface RowTableProps {
  evaluation: EvaluationReport;
  onPick: (row: number) => void;
}

export function RowTable({ evaluation, onPick }: RowTableProps): ReactNode {
  const rows = evaluation.rows.map((row, index) => ({ ...row, index }));
  const facts = ['probe', 'strand'].filter((fact) => rows.some((row) => fact in row.facts));
  const columns: Column<(typeof rows)[number]>[] = [
    { header: 'Record', value: ({ id }) => id },
    ...facts.map((fact) => ({
      header: capitalise(fact),
      value: (row: (typeof rows)[number]) => row.facts[fact],
    })),
    ...scoreColumns(evaluation),
  ];
  return (
    <SortableTable
      label="Scores by record"
      rows={rows}
      columns={columns}
      onPick={({ index }) => onPick(index)}
    />
  );
}
