import { formatCount } from '../../bio/format.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { gcPercent } from '../../bio/sequence.ts';
import type { CsvTable } from '../../formats/csv.ts';
import { modelOf } from '../../formats/export/values.ts';
import { analysesOf } from '../batch/plan.ts';
import type { BatchProgress } from '../batch/progress.ts';
import type { BatchPlan, Summary } from '../batch/types.ts';
import type { MainAnalysis } from '../request.ts';
import { fromColumns, type TableColumn } from './columns.ts';

export interface Column {
  header: string;
  /** What it holds in full, for a tooltip and for the header of the CSV. */
  meaning: string;
  analysis?: MainAnalysis;
  /** A number is NaN where there is none. */
  value: (progress: BatchProgress, index: number) => number | string;
  /** Only numbers have it. */
  format?: (value: number) => string;
}

const gcPercents = new WeakMap<SequenceRecord, number>();

/** Cached, since a running batch sorts its table many times. */
function gcOf(record: SequenceRecord): number {
  const percent = gcPercents.get(record) ?? gcPercent(record.sequence);
  gcPercents.set(record, percent);
  return percent;
}

const twoDecimals = (value: number): string => value.toFixed(2);

const summaryColumn = (
  analysis: MainAnalysis,
  field: keyof Summary,
  header: string,
  meaning: string,
  format = twoDecimals,
): Column => ({
  header,
  meaning,
  analysis,
  format,
  value: (progress, index) => progress.current(index)[analysis]?.summary?.[field] ?? NaN,
});

export const NUMBER: Column = {
  header: 'No.',
  meaning: 'place in the input',
  value: (_, index) => index + 1,
  format: formatCount,
};
export const NAME: Column = {
  header: 'Record',
  meaning: 'id',
  value: ({ records }, index) => records[index].id,
};
export const STATUS: Column = {
  header: 'Status',
  meaning: 'status',
  value: (progress, index) => progress.status(index),
};

const COLUMNS: readonly Column[] = [
  NUMBER,
  NAME,
  STATUS,
  {
    header: 'Length',
    meaning: 'length in nt',
    value: ({ records }, index) => records[index].sequence.length,
    format: formatCount,
  },
  {
    header: 'GC %',
    meaning: 'GC %',
    value: ({ records }, index) => gcOf(records[index]),
    format: (percent) => percent.toFixed(0),
  },
  summaryColumn('reactivity', '2A3', 'Mean 2A3', 'mean 2A3 reactivity 0-1'),
  summaryColumn('reactivity', 'DMS', 'Mean DMS', 'mean DMS reactivity at A and C 0-1'),
  summaryColumn('structure', 'pairs', 'Pairs', 'called pairs', formatCount),
  summaryColumn('structure', 'confidence', 'Pair prob.', 'mean probability of the called pairs'),
  summaryColumn(
    'splice',
    'sites',
    'Splice sites',
    'bases scoring 0.1 or more in any tissue',
    formatCount,
  ),
  summaryColumn('splice', 'peak', 'Top splice score', 'highest splice score in any tissue 0-1'),
];

export function columnsOf({ models }: BatchPlan): Column[] {
  return COLUMNS.filter(({ analysis }) => !analysis || models[analysis] !== undefined);
}

/** A row for each record, in this order. */
export function summaryTable(progress: BatchProgress, order: readonly number[]): CsvTable {
  const modelAt = (analysis: MainAnalysis, index: number): string => {
    const model = progress.current(index)[analysis]?.model;
    return model ? modelOf({ model }) : '';
  };
  const columns: TableColumn[] = [
    ...columnsOf(progress.plan).map(({ meaning, value }) => ({
      name: meaning,
      cell: (row: number) => value(progress, order[row]),
    })),
    ...analysesOf(progress.plan).map((analysis) => ({
      name: `${analysis} model`,
      cell: (row: number) => modelAt(analysis, order[row]),
    })),
    { name: 'notes', cell: (row) => progress.notes(order[row]) },
  ];
  return fromColumns(columns, order.length);
}
