import { openInput } from '../open.ts';
import { describeProblem, FormatError } from '../problem.ts';
import { findColumn } from './columns.ts';
import { delimiterOf } from './delimited.ts';
import { tableOf } from './read.ts';

export interface LabelColumn {
  name: string;
  /** One for each thing that is labelled; empty where it has none. */
  values: string[];
}

/** What is to be labelled: a model's cells, which have only an order, or records by their ids. */
export type Labelled = { cells: number } | { ids: readonly string[] };

export interface Labels {
  /** The likeliest first. */
  columns: LabelColumn[];
  warnings: string[];
}

/** Past these, a column is a measurement or a name, and a link has no room for more. */
const MAX_CELL_TYPES = 100;
const MAX_COLUMNS = 8;

const LABEL_NAMES = [/^(?:cell)?types?$/, /celltype|^label|^family/, /cluster|group|class|annot/];
const CELL_NUMBER = /^(?:cell|index|cellindex|cellnumber|column1)$/;

const distinct = (values: readonly string[]): number => new Set(values.filter(Boolean)).size;
const count = (value: number): string => value.toLocaleString('en-GB');

function readColumns(input: Uint8Array | string, fileName: string): Labels {
  const source = openInput(input, fileName);
  if (source.format !== 'json' && !delimiterOf(source.text)) {
    const [name, ...values] = source.text
      .trim()
      .split('\n')
      .map((line) => line.trim());
    const unquoted = (cell: string): string => cell.replace(/^"(.*)"$/, '$1');
    const column = { name: unquoted(name), values: values.map(unquoted) };
    return { columns: [column], warnings: source.warnings };
  }
  const { columns, rows, problems, warnings } = tableOf(source);
  if (problems.length > 0) throw new FormatError(describeProblem(problems[0]));
  return {
    columns: columns.map((name, k) => ({ name, values: rows.map(({ cells }) => cells[k]) })),
    warnings: [...source.warnings, ...warnings],
  };
}

/** For a table whose first row was taken for a header, and is not one. */
function withoutHeader(columns: readonly LabelColumn[]): LabelColumn[] {
  return columns.map(({ name, values }, k) => ({
    name: `column ${k + 1}`,
    values: [name, ...values],
  }));
}

function ofCells(given: LabelColumn[], cells: number): LabelColumn[] {
  const headless = given.some(({ name, values }) => values.includes(name));
  const columns = headless ? withoutHeader(given) : given;
  const rows = columns.at(0)?.values.length ?? 0;
  if (rows !== cells) {
    throw new FormatError(
      `The table has ${count(rows)} rows of cells, but the model has ${count(cells)} cells. ` +
        "Give a header and then a row for each cell, in the order of the model's atlas.",
    );
  }
  const numbering = columns[
    findColumn(
      columns.map(({ name }) => name),
      CELL_NUMBER,
    )
  ] as LabelColumn | undefined;
  const numbers = numbering?.values.map((value) => (/^\d+$/.test(value) ? Number(value) : NaN));
  const order = [...Array(rows).keys()];
  const numbered = numbers?.every((number) => number <= rows) && new Set(numbers).size === rows;
  if (numbers && numbered) order.sort((a, b) => numbers[a] - numbers[b]);
  return columns
    .filter(({ values }) => distinct(values) <= Math.min(MAX_CELL_TYPES, Math.max(rows - 1, 1)))
    .map(({ name, values }) => ({ name, values: order.map((row) => values[row]) }));
}

function ofRecords(
  given: LabelColumn[],
  ids: readonly string[],
  warnings: string[],
): LabelColumn[] {
  const known = new Set(ids);
  const columns = given.some(({ name }) => known.has(name)) ? withoutHeader(given) : given;
  const matches = columns.map(({ values }) => distinct(values.filter((id) => known.has(id))));
  const matched = Math.max(0, ...matches);
  if (matched === 0) {
    throw new FormatError(`No column of the table holds the records' names, such as "${ids[0]}".`);
  }
  const key = columns[matches.indexOf(matched)];
  if (matched < known.size) {
    warnings.push(`The table labels ${count(matched)} of the ${count(known.size)} records.`);
  }
  if (key.values.filter((id) => known.has(id)).length > matched) {
    warnings.push('Some records have several rows in the table. The last of each was used.');
  }
  const rowOf = new Map(key.values.map((id, row) => [id, row]));
  return columns
    .filter((column) => column !== key)
    .map(({ name, values }) => ({
      name,
      values: ids.map((id) => values[rowOf.get(id) ?? -1] ?? ''),
    }));
}

/** The columns of a table that can label some cells or records. Throws a `FormatError`. */
export function readLabels(input: Uint8Array | string, fileName: string, of: Labelled): Labels {
  const { columns: all, warnings } = readColumns(input, fileName);
  const fitting = 'cells' in of ? ofCells(all, of.cells) : ofRecords(all, of.ids, warnings);
  const columns = fitting.filter(({ values }) => distinct(values) > 0);
  if (columns.length === 0) {
    const most = 'cells' in of ? `, with at most ${MAX_CELL_TYPES} different ones` : '';
    throw new FormatError(`The table has no column of labels${most}.`);
  }
  const named = findColumn(
    columns.map(({ name }) => name),
    ...LABEL_NAMES,
  );
  if (named > 0) columns.unshift(...columns.splice(named, 1));
  if (columns.length > MAX_COLUMNS) {
    warnings.push(`Only the first ${MAX_COLUMNS} columns of labels were kept.`);
  }
  return { columns: columns.slice(0, MAX_COLUMNS), warnings };
}
