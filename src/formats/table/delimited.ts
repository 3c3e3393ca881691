import Papa from 'papaparse';
import { looksLikeSequence } from '../clean.ts';
import { Collector } from '../collector.ts';
import { checkCount, checkParts, checkSize } from '../limits.ts';
import { parseNumber } from '../numbers.ts';
import { count, FormatError } from '../problem.ts';
import { isSequenceName } from './columns.ts';
import { normaliseDecimals } from './decimals.ts';
import { isRuleRow, isSummaryRow, isUnitsRow } from './extraRows.ts';
import type { Row, Table } from './types.ts';

/** On a tie the earlier wins, since a comma may be a decimal mark. */
const DELIMITERS = ['\t', ';', ',', '|'];
const EXCEL_HINT = /^\s*"?sep=(.)"?$/im;
const SAMPLE_ROWS = 40;
const MAX_BAD_QUOTES = 20;

const filled = (cells: readonly string[]): number => cells.filter(Boolean).length;

function commonest(values: readonly number[]): { value: number; times: number } {
  const tallies = values.map((value) => ({
    value,
    times: values.filter((other) => other === value).length,
  }));
  return (
    tallies.sort((a, b) => b.times - a.times || b.value - a.value).at(0) ?? { value: 0, times: 0 }
  );
}

/** The delimiter that splits most of the first rows alike. */
export function delimiterOf(text: string): string | undefined {
  const head = text.slice(0, 200_000);
  const hint = EXCEL_HINT.exec(head.slice(0, 20))?.[1];
  if (hint && DELIMITERS.includes(hint)) return hint;
  const scores = DELIMITERS.map((delimiter) => {
    if (!head.includes(delimiter)) return 0;
    const { data } = Papa.parse<string[]>(head, {
      delimiter,
      newline: '\n',
      comments: '#',
      skipEmptyLines: 'greedy',
      preview: SAMPLE_ROWS,
    });
    const split = data.filter((cells) => cells.length > 1);
    const named = split.some((cells) => cells.some(isSequenceName));
    return commonest(split.map(({ length }) => length)).times + (named ? SAMPLE_ROWS : 0);
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : undefined;
}

/** Undoes the two ways of keeping text from a spreadsheet's formulas: `'=x` and `="007"`, and Markdown's code marks. */
const plain = (cell: string): string =>
  cell
    .trim()
    .replace(/^'(?=\s*[=+\-@])/, '')
    .replace(/^="(.*)"$/, '$1')
    .replace(/^`([^`]+)`$/, '$1');

/** A stray quote would swallow the rows below it, so parsing starts again on the next line. */
function splitRows(
  text: string,
  delimiter: string,
  out: Collector<Row>,
  keep: (row: Row) => void,
): void {
  let [offset, line] = [0, 1];
  const advance = (to: number): void => {
    for (; offset < to; offset++) if (text.charCodeAt(offset) === 10) line++;
  };
  for (let restarts = 0; offset < text.length; restarts++) {
    if (restarts > MAX_BAD_QUOTES) {
      throw new FormatError('Too many quotation marks are unmatched to read this table.', line);
    }
    const base = offset;
    let end = text.length;
    Papa.parse<string[]>(text.slice(base), {
      delimiter,
      newline: '\n',
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        if (errors.length > 0) {
          out.problems.push({ message: 'A quotation mark has no partner.', line });
          end = text.indexOf('\n', offset) + 1 || text.length;
          return parser.abort();
        }
        const cells = data.map(plain);
        if (filled(cells) > 0) keep({ line, cells });
        advance(base + meta.cursor);
      },
    });
    advance(end);
  }
}

/** Where the table starts below any title, and whether that row names the columns. */
function findStart(rows: readonly Row[]): { start: number; hasHeader: boolean } {
  const sample = rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells);
  const isData = (cells: string[]): boolean => cells.some((cell) => looksLikeSequence(cell));
  const firstData = sample.findIndex(isData);
  const above = firstData < 0 ? sample : sample.slice(0, firstData);
  const named = above.map((cells) => (cells.some(isSequenceName) ? filled(cells) : 0));
  if (named.some(Boolean)) return { start: named.indexOf(Math.max(...named)), hasHeader: true };

  const isComment = (cells: string[]): boolean => cells[0].startsWith('#');
  const width = commonest(sample.filter((cells) => !isComment(cells)).map(filled)).value;
  const wide = (cells: string[]): boolean =>
    filled(cells) >= Math.max(width - 1, Math.min(width, 2));
  let start = Math.max(
    sample.findIndex((cells) => wide(cells) && !isComment(cells)),
    0,
  );
  const numeric = sample[start].every((cell) => parseNumber(cell) !== undefined);
  if (!numeric && !isData(sample[start])) return { start, hasHeader: true };
  // A header may be written as a comment.
  const commented =
    start > 0 && isComment(sample[start - 1]) && filled(sample[start - 1]) >= Math.max(width, 2);
  if (commented) start--;
  return { start, hasHeader: commented };
}

function uniqueNames(names: readonly string[]): string[] {
  const [taken, copies] = [new Set<string>(), new Map<string, number>()];
  return names.map((given, column) => {
    const stem = given.replace(/^#\s*(?=\S)/, '').replace(/\s+/g, ' ') || `column ${column + 1}`;
    let [name, copy] = [stem, copies.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem} ${++copy}`;
    taken.add(name);
    copies.set(stem, copy);
    return name;
  });
}

/** CSV, TSV and their kin. Throws a `FormatError`. */
export function readDelimited(given: string, fileName?: string): Table {
  let text = given;
  let delimiter = delimiterOf(text);
  if (!delimiter) {
    const split = (line: string, name: string, rest: string): string =>
      /^[A-Za-z]{8}/.test(rest) || looksLikeSequence(rest)
        ? `${name.replace(/:$/, '')}\t${rest}`
        : line;
    [text, delimiter] = [text.replace(/^(\S+) +(\S.*)/gm, split), '\t'];
  }
  checkParts(text, delimiter, 'cells', fileName);

  const out = new Collector<Row>(fileName);
  const all: Row[] = [];
  splitRows(text, delimiter, out, (row) => {
    checkCount(all.length - SAMPLE_ROWS, fileName);
    if (all.length < SAMPLE_ROWS && isRuleRow(row.cells)) return;
    if (all.length > 0 || !/^sep=/i.test(row.cells[0])) all.push(row);
  });
  if (all.length === 0) return { columns: [], rows: [], problems: out.problems, warnings: [] };

  const { start, hasHeader } = findStart(all);
  const skip = ({ line, cells }: Row): void => out.skip({ number: line, text: cells.join(' ') });
  all
    .slice(0, start)
    .filter(({ cells }) => !cells[0].startsWith('#'))
    .forEach(skip);
  const header = hasHeader ? all[start].cells : all[start].cells.map(() => '');
  checkSize(header.length * all.length, fileName);
  const body = all.slice(hasHeader ? start + 1 : start);
  // R writes no name above its row names.
  const rowNames = ({ cells }: Row, k: number): boolean =>
    cells.length === header.length + 1 && cells[0] === String(k + 1) && cells[header.length] !== '';
  if (hasHeader && body.length > 1 && body.every(rowNames)) header.unshift('');
  const end =
    body.findLastIndex(({ cells }) => !isSummaryRow(cells) && !cells[0].startsWith('#')) + 1;
  for (const [k, row] of body.entries()) {
    const { line, cells } = row;
    const isComment =
      /^#(?!\d|N\/A|[A-Z/0]+[!?])/.test(cells[0]) && !cells.some((cell) => looksLikeSequence(cell));
    const isExtra =
      header.length > 1 && ((k === 0 && hasHeader && isUnitsRow(cells)) || (end > 0 && k >= end));
    if (isComment || isExtra || header.every((name, column) => name === cells[column])) {
      skip(row);
      continue;
    }
    out.add(undefined, () => {
      if (filled(cells.slice(header.length)) > 0) {
        const message = `This row has ${count(cells.length, 'cell')} but the table has ${count(header.length, 'column')}. Put quotes around a cell that holds ${JSON.stringify(delimiter)}.`;
        throw new FormatError(message, line);
      }
      return row;
    });
  }

  const used = [...header.keys()].filter(
    (k) => header[k] || out.items.some(({ cells }) => cells[k]),
  );
  const table: Table = {
    columns: uniqueNames(used.map((k) => header[k])),
    rows: out.items.map(({ line, cells }) => ({ line, cells: used.map((k) => cells[k] ?? '') })),
    problems: out.problems,
    warnings: out.warnings,
  };
  normaliseDecimals(table, delimiter);
  return table;
}
