import type { EvaluationReport } from '../../../analysis/evaluation/evaluationReport.ts';
import type { Curve } from '../../../analysis/evaluation/types.ts';
import { curveTable, measuredTable, scoreTable } from '../../../analysis/tables/evaluation.ts';
import type { Compared } from '../../../workers/jobs/compare.ts';
import type { DataFile } from '../../components/figure/FigureCard.tsx';

export const SCORE_FILES: readonly DataFile<EvaluationReport>[] = [
  { label: 'Scores by measurement', suffix: 'scores.csv', write: scoreTable },
  { label: 'Full report', suffix: 'evaluation.json', write: ({ report }) => `${report}\n` },
];

export function curveFile(suffix: string, axes: string[], curve: Curve): DataFile<unknown> {
  return { label: 'Points of the curve', suffix, write: () => curveTable(axes, curve) };
}

export const BASES_FILE: DataFile<Compared<'reactivity'>> = {
  label: 'Values by base',
  suffix: 'measured.csv',
  write: ({ sample }) => measuredTable(sample),
};
