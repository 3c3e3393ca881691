import type { Collector } from '../collector.ts';
import { cellsOf, isWholeNumber, parseNumber } from '../numbers.ts';
import { count, FormatError } from '../problem.ts';
import { readDelimited } from '../table/delimited.ts';
import { isSummaryRow, isUnitsRow } from '../table/extraRows.ts';
import type { Row, Table } from '../table/types.ts';
import { contentLines, linesOf, type Line } from '../text.ts';
import { chooseProfiles, roleOf } from './columnRoles.ts';
import { perBaseTable, RESIDUE } from './layout.ts';
import { readPerBase } from './positions.ts';
import type { Measurement, MeasurementOptions } from './types.ts';
import { alongSequence } from './values.ts';

const isNumber = (cell: string): boolean => parseNumber(cell) !== undefined;
const isBase = (cell: string): boolean => /^\p{L}$/u.test(cell);
/** A list as Python, NumPy or JSON prints it. */
const LIST = /^\s*(?:(?:np\.)?array\()?\[(?=[\s[]*(?:[-+.\d]|nan|null|np\.))/i;

/** Numbers and at most one base, led by a position or that base. */
export function isShapeRow(given: readonly string[]): boolean {
  const cells = given.filter(Boolean);
  if (cells.length === 2 && RESIDUE.test(cells[0])) return isNumber(cells[1]);
  const others = cells.filter((cell) => !isNumber(cell));
  if (cells.length < 2 || others.length > 1 || !others.every(isBase)) return false;
  return isWholeNumber(cells[0]) || (cells.length === 2 && isBase(cells[0]));
}

/** Values with no positions: a list, one long row, or one column. */
export function isBareValues(lines: readonly Line[]): boolean {
  if (lines.length === 0) return false;
  if (LIST.test(lines[0].text)) return true;
  const row = cellsOf(lines[0]);
  if (lines.length === 1) return row.length > 4 && row.every(isNumber) && !row.every(isWholeNumber);
  const values = lines.filter(({ text }) => isValue(text));
  const rest = lines.filter((line) => !values.includes(line));
  // Between commas, "1,5" could as well be a position and its value.
  const numbered = values.every(({ text }, k) => text.trim().startsWith(`${k + 1},`));
  return (
    values.length >= 3 &&
    !numbered &&
    rest.length <= Math.min(4, values.length / 3) &&
    !rest.some(({ text }) => /^\s*>|[ACGTU]{8}/i.test(text))
  );
}

const valueIn = (text: string): string =>
  text
    .replaceAll('"', '')
    .trim()
    .replace(/[,;]+$/, '');
const isValue = (text: string): boolean => /\w/.test(text) && isNumber(valueIn(text));

/** Blank lines in a column are empty cells, unless every line is followed by one. */
function columnOf(lines: readonly Line[], out: Collector<Measurement>): Row[] {
  const first = lines.findIndex(({ text }) => isValue(text));
  for (const line of lines.slice(0, first)) if (!/^\s*#/.test(line.text)) out.skip(line);
  const rows = lines.slice(first).flatMap((line) => {
    const comment = /^\s*#(?![A-Z/0]+[!?]|N\/A)/.test(line.text);
    if (!comment && !isSummaryRow(cellsOf(line)))
      return { line: line.number, cells: [valueIn(line.text)] };
    out.skip(line);
    return [];
  });
  if (rows.every((row, k) => k === 0 || row.line > rows[k - 1].line + 1)) return rows;
  const byLine = new Map(rows.map((row) => [row.line, row]));
  const written = new Set(lines.map(({ number }) => number));
  const all: Row[] = [];
  for (let line = rows[0].line; line <= rows[rows.length - 1].line; line++) {
    const row = byLine.get(line);
    if (row || !written.has(line)) all.push(row ?? { line, cells: [''] });
  }
  if (all.length > rows.length)
    out.warnings.push(`Counted ${count(all.length - rows.length, 'blank line')} as unmeasured.`);
  return all;
}

/** A value for each base in turn, with no positions. */
export function readBareValues(
  text: string,
  out: Collector<Measurement>,
  options: MeasurementOptions,
): void {
  const lines = [...contentLines(text)];
  const [{ number, text: opening }] = lines;
  if (/\.\.\./.test(text) && LIST.test(opening)) {
    throw new FormatError(
      'NumPy has shortened this list with "...". Save it with numpy.savetxt.',
      number,
    );
  }
  const bare = (list: string): string =>
    list.replace(/,\s*dtype=\w+|(?:np\.)?array\(|\]\)|[[\]]/g, ' ').replace(/(?<=\s)\)\s*$/, '');
  if (/^[^[]*\[\s*\[/.test(opening))
    return readShape(bare(text.replace(/\], ?\[/g, '\n')), out, options);
  // A word above the values names their column, which may be a control or an error.
  const name = opening.trim().replaceAll('"', '');
  if (
    !isValue(opening) &&
    ['control', 'error'].includes(roleOf(name)) &&
    name.split(' ').length < 3
  ) {
    chooseProfiles([{ name, number: 1, role: roleOf(name) }], options.column, out.warnings);
  }
  out.add(undefined, () => {
    let values: Float32Array;
    if (LIST.test(opening) || lines.length === 1) {
      const list = bare(lines.map((line) => line.text).join(' ')).trim();
      const cells = list.split(/[\t;]/.test(list) && lines.length === 1 ? /[\t;]/ : /\s*,\s*|\s+/);
      values = alongSequence(cells, cells.length, number);
    } else {
      const rows = columnOf([...linesOf(text)], out);
      values = Float32Array.from(rows, ({ line, cells }) => alongSequence(cells, 1, line)[0]);
    }
    if (
      values.length > 3 &&
      values.every((value, k) => Number.isInteger(value) && value === values[0] + k)
    ) {
      throw new FormatError('These are positions, with no reactivities beside them.', number);
    }
    return { kind: 'reactivity', id: '', values, unnumbered: true, warnings: [] };
  });
}

/** Tabs keep their empty cells only where every row has as many, since they also align columns. */
function splitterOf(lines: readonly Line[]): (line: Line) => string[] {
  const byTabs = ({ text }: Line): string[] =>
    text
      .replaceAll('"', '')
      .split('\t')
      .map((cell) => cell.trim());
  const rows = lines.filter((line) => isShapeRow(cellsOf(line)));
  const width = byTabs(rows[0]).length;
  const regular = rows.every((line) => byTabs(line).length === width && !/\S +\S/.test(line.text));
  return width > 1 && regular ? byTabs : cellsOf;
}

function tableOf(text: string, out: Collector<Measurement>): Table {
  const lines = [...linesOf(text)];
  let start = lines.findIndex((line) => isShapeRow(cellsOf(line)));
  if (start < 0) throw new FormatError('There are no rows of positions and values.');
  // A row with a bad cell is no title if its position leads up to the next.
  const positionAt = (k: number): number => parseNumber(cellsOf(lines[k]).at(0) ?? '') ?? NaN;
  while (start > 0 && positionAt(start - 1) === positionAt(start) - 1) start--;
  const split = splitterOf(lines);
  const rows: Row[] = [];
  const skipped: Line[] = [];
  for (const line of lines.slice(start)) {
    const cells = split(line);
    if (/^\s*(?:#(?![A-Z/0]+[!?])|;|\/\/)/.test(line.text) && !isShapeRow(cells)) continue;
    if (isSummaryRow(cells)) skipped.push(line);
    else if (cells.some(Boolean)) rows.push({ line: line.number, cells });
  }
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const usual = rows.filter(({ cells }) => cells.length === width);
  if (usual.length === 1 && rows.length > 2 && usual[0] !== rows[0]) {
    throw new FormatError(
      `This row has more than the first row's ${rows[0].cells.length} columns.`,
      usual[0].line,
    );
  }
  const used = [...Array(width).keys()].filter((k) => rows.some(({ cells }) => cells[k]));

  const above = lines.slice(0, start);
  const namesIn = (line: Line): string[] =>
    split({ ...line, text: line.text.replace(/^\s*#\s*/, '') });
  const isHeader = (line: Line): boolean => {
    const names = namesIn(line);
    return (
      names.length >= width - 1 &&
      names.length <= width &&
      names.filter((name) => !isNumber(name)).length > (names[0] === '' ? 0 : 1)
    );
  };
  const header = above.findLast((line) => isHeader(line) && !isUnitsRow(namesIn(line)));
  if (header && /[,;]/.test(header.text) && header.text.includes('"'))
    return readDelimited(text, out.fileName);
  for (const line of [...above, ...skipped])
    if (line !== header && !/^\s*[#;]/.test(line.text)) out.skip(line);
  // R writes no name above its row names.
  const names = header ? namesIn(header) : [];
  const shift =
    header &&
    names.length < width &&
    used.length === width &&
    rows.every(({ cells }, k) => cells[0] === String(k + 1))
      ? 1
      : 0;
  return {
    columns: used.map((k, n) => names[k - shift] || `column ${n + 1}`),
    rows: rows.map(({ line, cells }) => ({ line, cells: used.map((k) => cells[k] ?? '') })),
    problems: [],
    warnings: [],
  };
}

/** Rows of numbers with or without a header: `.shape`, `.map`, and ViennaRNA's three columns. */
export function readShape(
  text: string,
  out: Collector<Measurement>,
  options: MeasurementOptions,
): void {
  const table = tableOf(text, out);
  out.absorb(table);
  const layout = perBaseTable(table, true);
  if (!layout) throw new FormatError(`${out.fileName} has no column of reactivities.`);
  readPerBase(table, layout, out, options);
}
