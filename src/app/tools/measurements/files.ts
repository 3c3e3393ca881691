import type { Curve } from '../../../analysis/evaluation/types.ts';
import type { EvaluationReport } from '../../../analysis/evaluation/evaluationReport.ts';
import { csvText } from '../../../analysis/tables/main.ts';
import type { Compared } from '../../../workers/jobs/compare.ts';
import type { DataFile } from '../../components/figure/FigureCard.tsx';

type Cell = string | number;

/** An undefined score is an empty cell. */
function csv(rows: readonly (readonly Cell[])[]): string {
  const write = (cell: Cell): string => {
    if (typeof cell === 'string') return csvText(cell);
    return Number.isFinite(cell) ? String(Number(cell.toFixed(6))) : '';
  };
  return rows.map((row) => `${row.map(write).join(',')}\n`).join('');
}

const STRANDS: Partial<Record<string, string>> = { '+': 'plus', '-': 'minus' };

function scoresCsv({ rows, scores }: EvaluationReport): string {
  const [facts, names] = [Object.keys(rows.at(0)?.facts ?? {}), Object.keys(scores)];
  return csv([
    ['id', ...facts, ...names],
    ...rows.map((row) => [
      row.id,
      // A spreadsheet takes a bare sign for the start of a formula.
      ...facts.map((fact) => STRANDS[row.facts[fact]] ?? row.facts[fact]),
      ...names.map((name) => row.scores[name]),
    ]),
  ]);
}

export const SCORE_FILES: readonly DataFile<EvaluationReport>[] = [
  { label: 'Scores by measurement', suffix: 'scores.csv', write: scoresCsv },
  { label: 'Full report', suffix: 'evaluation.json', write: ({ report }) => `${report}\n` },
];

export function curveFile(suffix: string, axes: string[], curve: Curve): DataFile<unknown> {
  const { x, y, thresholds } = curve;
  return {
    label: 'Points of the curve',
    suffix,
    write: () => csv([['threshold', ...axes], ...x.map((_, k) => [thresholds[k], x[k], y[k]])]),
  };
}

export const BASES_FILE: DataFile<Compared<'reactivity'>> = {
  label: 'Values by base',
  suffix: 'measured.csv',
  write: ({ sample: { id, sequence, predicted, measured, track, facts } }) =>
    csv([
      [
        'id',
        'position',
        'base',
        `measured ${facts.probe}, ${facts.normalisation}`,
        `predicted ${track}`,
      ],
      ...Array.from(sequence, (base, at) => [id, at + 1, base, measured[at], predicted[at]]),
    ]),
};
