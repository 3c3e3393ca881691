import { encode, type Bases } from '../../bio/sequence.ts';
import { FormatError, quote } from '../../formats/problem.ts';
import { isSequenceName } from '../../formats/table/columns.ts';
import type { LabelTask } from '../task.ts';
import { columnsOf, isBlank, placeOf, toSequence, type Row } from './cells.ts';
import { readColumn } from './column.ts';
import type { Entry } from './items.ts';
import { findSplitColumn } from './split.ts';

export interface InferredColumn extends Omit<LabelTask, 'name'> {
  column: string;
  /** Rows with a usable label. */
  labelled: number;
  firstPosition?: 0 | 1;
  /** Whether it is trained on when the config lists no tasks. */
  suggested: boolean;
}

/** What a table seems to hold. The config's `sequenceColumn`, `split` and `tasks` correct it. */
export interface TableSummary {
  sequenceColumn: string;
  splitColumn?: string;
  labels: InferredColumn[];
  ignored: { column: string; reason: string }[];
}

const IDENTIFIER = /^(|.*[_ ]id|id|name|accession|description|index|unnamed: \d+)$/i;
const LABEL = /^(labels?|targets?|class|y)$/i;
const METADATA = /(^|[_ ])(err(or)?s?|stderr|sd|snr|reads|length|group|dataset|source)$/i;

export function checkColumn(columns: readonly string[], column: string): string {
  if (columns.includes(column)) return column;
  const known = columns.slice(0, 20).map(quote).join(', ');
  throw new FormatError(`The table has no column ${quote(column)}. It has ${known}.`);
}

export function findSequenceColumn(rows: readonly Row[], chosen?: string): string {
  if (rows.length === 0) throw new FormatError('The table has no rows.');
  const columns = columnsOf(rows);
  if (chosen !== undefined) return checkColumn(columns, chosen);
  const named = columns.find((column) => isSequenceName(column) || /^[rd]na$/i.test(column));
  if (named !== undefined) return named;
  const sample = rows.slice(0, 50);
  const holdsBases = (value: unknown): boolean =>
    typeof value === 'string' && /[ACGTU]{8}/i.test(value) && typeof toSequence(value) === 'string';
  const found = columns.find(
    (column) => sample.filter((row) => holdsBases(row[column])).length > sample.length / 2,
  );
  if (found !== undefined) return found;
  throw new FormatError('No column holds RNA or DNA. Name the one that does "sequence".');
}

/** Each row's bases, or why it has none. */
export function readSequences(rows: readonly Row[], column: string): (Bases | FormatError)[] {
  return rows.map((row) => {
    const sequence = toSequence(row[column]);
    return typeof sequence === 'string' ? encode(sequence) : sequence;
  });
}

export function entriesOf(
  rows: readonly Row[],
  sequences: readonly (Bases | FormatError)[],
  column: string,
): Entry[] {
  return sequences.flatMap((bases, row) => {
    const value = rows[row][column];
    return bases instanceof FormatError || isBlank(value)
      ? []
      : { row, place: placeOf(rows, row), bases, value };
  });
}

/** Columns named as labels come first, then those that label bases or pairs, then any. */
function suggest(labels: InferredColumn[]): void {
  const likely = labels.filter(({ column }) => !METADATA.test(column));
  const choices = [
    likely.filter(({ column }) => LABEL.test(column)),
    likely.filter(({ level }) => level !== 'sequence'),
    likely,
    labels,
  ];
  for (const label of choices.find((choice) => choice.length > 0) ?? []) label.suggested = true;
}

/** Finds the sequences, the split, and each other column's level and type. */
export function inspectTable(rows: readonly Row[], chosenSequenceColumn?: string): TableSummary {
  const sequenceColumn = findSequenceColumn(rows, chosenSequenceColumn);
  const splitColumn = findSplitColumn(rows);
  const sequences = readSequences(rows, sequenceColumn);
  const summary: TableSummary = { sequenceColumn, splitColumn, labels: [], ignored: [] };
  for (const column of columnsOf(rows)) {
    if (column === sequenceColumn || column === splitColumn) continue;
    try {
      const { task, labels, firstPosition } = readColumn(entriesOf(rows, sequences, column), {
        column,
      });
      const { level, type, classes } = task;
      const unique = type === 'multiclass' && classes.length === labels.size && labels.size > 5;
      if (level === 'sequence' && (IDENTIFIER.test(column) || unique)) {
        throw new FormatError('It names the rows.');
      }
      const labelled = labels.size;
      summary.labels.push({
        column,
        level,
        type,
        classes,
        labelled,
        firstPosition,
        suggested: false,
      });
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      summary.ignored.push({ column, reason: error.message });
    }
  }
  suggest(summary.labels);
  return summary;
}
