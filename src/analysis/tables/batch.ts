import type { SequenceRecord } from '../../bio/record.ts';
import { formatCount } from '../../bio/format.ts';
import type { BatchProgress } from '../batch/progress.ts';
import type { MainAnalysis, BatchPlan, Summary } from '../batch/types.ts';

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

/** Of the bases that are known. */
function gcPercent(record: SequenceRecord): number {
  const without = (bases: RegExp): number => record.sequence.replace(bases, '').length;
  const percent = gcPercents.get(record) ?? (100 * without(/[^GC]+/g)) / without(/N+/g);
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
    value: ({ records }, index) => gcPercent(records[index]),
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
