import type { SequenceRecord } from '../../bio/record.ts';
import type { Collector } from '../collector.ts';
import { FormatError, quote } from '../problem.ts';
import { eachRowRecord } from '../sequences/rows.ts';
import { findColumn, keyOf, sequenceColumns } from '../table/columns.ts';
import { parseJson } from '../table/jsonLines.ts';
import type { Table } from '../table/types.ts';
import { ColumnError } from './columnRoles.ts';
import { perBaseTable } from './layout.ts';
import type { Measurement, MeasurementOptions } from './types.ts';
import { alongSequence, probeIn, shortfall } from './values.ts';

/** The structure and the exons that came with a record. */
export function knownIn({
  id,
  sequence,
  warnings,
  fields,
  pairs,
  transcripts,
}: SequenceRecord): Measurement[] {
  const shared = { id, sequence, warnings, ...(fields && { fields }) };
  const known: Measurement[] = [];
  if (pairs) known.push({ kind: 'structure', ...shared, length: sequence.length, pairs });
  if (transcripts?.length) known.push({ kind: 'exons', ...shared, transcripts });
  return known;
}

/** A list in one cell: JSON, or numbers between commas, semicolons or spaces. */
function listIn(cell: string): string[] {
  const list = cell.replace(/^(?:(?:np\.)?array\()?\[|\](?:(?:, dtype=\w+)?\))?$|"/g, '').trim();
  return list.split(
    list.includes(';') ? ';' : /^[^\s,]+(?:,\d+)? +[^\s,]/.test(list) ? /\s+/ : ',',
  );
}

/** Ribonanza's `reactivity_0001` and so on, by position. */
function numberedColumns(columns: readonly string[], pattern: RegExp): number[] {
  const found: number[] = [];
  columns.forEach((name, column) => {
    const position = Number(pattern.exec(keyOf(name))?.[1]);
    if (position > 0) found[position - 1] = column;
  });
  return Array.from(found, (column: number | undefined) => column ?? -1);
}

/** The lists in a `reactivity` cell by probe: one list, or an object of lists as `predict` writes. */
function listsIn(cell: string, probe: string, line: number): [string, string[]][] {
  if (!cell.startsWith('{')) return cell ? [[probe, listIn(cell)]] : [];
  const lists = parseJson(cell);
  if (!lists) throw new FormatError('The reactivity is not valid JSON.', line);
  return Object.entries(lists).map(([name, list]) => [name, listIn(JSON.stringify(list))]);
}

const LIST_COLUMN = /^reactivit(?:y|ies)$/;
const NUMBERED_COLUMN = /^reactivity(\d{1,5})$/;

/** Whether a table has reactivities, with a row for each base or for each sequence. */
export function holdsReactivity(table: Table): boolean {
  if (perBaseTable(table)) return true;
  return (
    sequenceColumns(table).length > 0 &&
    findColumn(table.columns, LIST_COLUMN, NUMBERED_COLUMN) >= 0
  );
}

/** A table with a row for each sequence: Ribonanza CSV, or columns of lists as in JSON Lines. */
export function readMeasuredRows(
  table: Table,
  out: Collector<Measurement>,
  { column }: MeasurementOptions,
): void {
  const { columns } = table;
  const valueColumns = column === undefined ? numberedColumns(columns, NUMBERED_COLUMN) : [];
  const errorColumns = numberedColumns(columns, /^reactivityerror(\d{1,5})$/);
  const valuesAt =
    column === undefined
      ? findColumn(columns, LIST_COLUMN)
      : columns.map(keyOf).indexOf(keyOf(column));
  if (column !== undefined && valuesAt < 0) {
    throw new ColumnError(`There is no column ${quote(column)}.`, columns);
  }
  const errorsAt = findColumn(columns, /^(?:reactivity)?errors?$/);
  const probeAt = findColumn(columns, /^(?:probe|experimenttype|modifier|reagent)$/);
  const perBase = new Set(
    [valuesAt, errorsAt, ...valueColumns, ...errorColumns].map((k) => columns[k]),
  );

  eachRowRecord(table, out, (record, { line, cells }) => {
    const { id, sequence, warnings } = record;
    const fields = Object.fromEntries(
      Object.entries(record.fields ?? {}).filter(([name]) => !perBase.has(name)),
    );
    const pick = (at: readonly number[]): string[] => at.map((column) => cells[column] ?? '');
    const label = cells[probeAt] ?? probeIn(column ?? '') ?? '';
    const lists: [string, string[]][] =
      valueColumns.length > 0
        ? [[label, pick(valueColumns)]]
        : listsIn(cells[valuesAt] ?? '', label, line);
    const errors = cells[errorsAt]?.startsWith('[') ? listIn(cells[errorsAt]) : pick(errorColumns);
    const profiles = lists.map(([name, values]): Measurement => ({
      kind: 'reactivity',
      id,
      sequence,
      values: alongSequence(values, sequence.length, line),
      ...(errors.length > 0 && { errors: alongSequence(errors, sequence.length, line) }),
      ...(name && { probe: probeIn(name) ?? name }),
      fields,
      warnings: [...warnings, ...shortfall(values.length, sequence.length)],
    }));
    for (const measurement of [...profiles, ...knownIn({ ...record, fields })])
      out.items.push(measurement);
  });
}
