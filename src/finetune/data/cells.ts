import { cleanSequence } from '../../formats/clean.ts';
import { parseNumber } from '../../formats/numbers.ts';
import { FormatError } from '../../formats/problem.ts';
import { parseJson } from '../../formats/table/jsonLines.ts';
import type { Table } from '../../formats/table/types.ts';

export const ORIGIN = Symbol('origin');

export interface Origin {
  line: number;
  /** Given where there are several files. */
  file?: string;
  /** Given for a file that is held out as a whole. */
  side?: 'validation' | 'test';
}

/** Cells are text from a delimited file, or any JSON value. */
export type Row = Readonly<Record<string, unknown>> & { readonly [ORIGIN]?: Origin };

export function rowsOf(
  { columns, rows }: Pick<Table, 'columns' | 'rows'>,
  origin: Omit<Origin, 'line'> = {},
): Row[] {
  return rows.map(({ cells, line }) => ({
    ...Object.fromEntries(columns.map((name, k) => [name, cells[k]])),
    [ORIGIN]: { ...origin, line },
  }));
}

/** Where the user finds a row. */
export function placeOf(rows: readonly Row[], index: number): string {
  const origin = rows[index][ORIGIN];
  if (!origin) return `Row ${index + 1}`;
  return `Line ${origin.line}${origin.file ? ` of ${origin.file}` : ''}`;
}

/** Null is a missing value. */
export type Scalar = number | string | null;
export type Cell = Scalar | Cell[];

/** Missing to the table reader, but here they may be classes, as in a dot-bracket. */
const SYMBOL = /^[-.]$/;

export function toScalar(value: unknown): Scalar {
  if (typeof value === 'boolean') return Number(value);
  if (typeof value === 'number') return Number.isFinite(value) && value !== -999 ? value : null;
  if (typeof value !== 'string') return null;
  const text = value.trim();
  if (/^<na>$/i.test(text)) return null;
  if (/^(true|false)$/i.test(text)) return Number(/^t/i.test(text));
  const number = SYMBOL.test(text) || text.includes(',') ? undefined : parseNumber(text);
  return number === undefined ? text : toScalar(number);
}

/** Lists as JSON, Python and NumPy print them. Undefined if the text is not one such list. */
function parseBrackets(text: string): Cell[] | undefined {
  const open: Cell[][] = [[]];
  for (const [token] of text.matchAll(/[[\]()]|"[^"]*"|'[^']*'|[^\s,;[\]()]+/g)) {
    if (token === '[' || token === '(') {
      const list: Cell[] = [];
      open[open.length - 1].push(list);
      open.push(list);
    } else if (token === ']' || token === ')') {
      if (open.length === 1) return undefined;
      open.pop();
    } else open[open.length - 1].push(toScalar(token.replace(/^(["'])(.*)\1$/, '$2')));
  }
  const [top] = open;
  return open.length === 1 && top.length === 1 && Array.isArray(top[0]) ? top[0] : undefined;
}

const fromJson = (value: unknown): Cell =>
  Array.isArray(value) ? value.map(fromJson) : toScalar(value);

export function isBlank(value: unknown): boolean {
  // No word for a missing value is long, and long cells are slow to parse.
  if (typeof value === 'string' && value.trim().length > 16) return false;
  return !Array.isArray(value) && toScalar(value) === null;
}

/** Brackets and dots alone, or with the letters of deep pseudoknots. */
export function isDotBracket(value: unknown): value is string {
  if (typeof value !== 'string') return false;
  const text = value.trim();
  if (/^[.()[\]{}<>]+$/.test(text)) return text !== '[]' && text !== '()';
  return /^[.()[\]{}<>A-Za-z]+$/.test(text) && /\(\(|\(\./.test(text) && text.includes('.');
}

/** A cell as a list: an array, a bracketed list, or values between separators. */
export function toList(value: unknown): Cell[] {
  if (Array.isArray(value)) return value.map(fromJson);
  if (typeof value !== 'string') return [toScalar(value)];
  const text = value.trim();
  if (/^\[[-\d.,nul []*\]$/.test(text)) {
    const json = parseJson(text);
    if (Array.isArray(json)) return json.map(fromJson);
  }
  const bracketed = /^[[(]/.test(text) ? parseBrackets(text) : undefined;
  if (bracketed) return bracketed;
  const separator = [';', '|', ','].find((symbol) => text.includes(symbol));
  if (separator) return text.split(separator).map(toScalar);
  const words = text.split(/\s+/).map(toScalar);
  return words.some((word) => typeof word === 'string') ? [toScalar(text)] : words;
}

/** A cell as one value a base: a list, words, or a symbol a base. Undefined if it is none. */
export function toBaseList(value: unknown, length: number): Cell[] | undefined {
  const list = toList(value);
  if (list.length === length) return list;
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  if (list.length === length + 1 && /[,;|]$/.test(text)) return list.slice(0, -1);
  if (list.length > 1 && !isDotBracket(text)) return undefined;
  const parts = /\s/.test(text) ? text.split(/\s+/) : [...text];
  return parts.length === length ? parts.map(toScalar) : undefined;
}

const isAmbiguous = (text: string): boolean => /^[+\-−]?[1-9]\d{0,2},\d{3}$/.test(text.trim());

/** A cell as one value. `0,5` is a decimal, but `1,234` could be either of two numbers. */
export function toSingle(value: unknown): Cell {
  if (Array.isArray(value)) return value.length === 1 ? fromJson(value[0]) : fromJson(value);
  const decimalComma = typeof value === 'string' && /\d,\d/.test(value) && !isAmbiguous(value);
  return toScalar((decimalComma ? parseNumber(value) : undefined) ?? value);
}

/** A row's bases as text, or why there are none. */
export function toSequence(value: unknown): string | FormatError {
  try {
    return cleanSequence([{ text: typeof value === 'string' ? value : '', number: 1 }]).sequence;
  } catch (error) {
    if (error instanceof FormatError) return error;
    throw error;
  }
}

export function columnsOf(rows: readonly Row[]): string[] {
  const columns = new Set<string>();
  for (const row of rows) for (const column of Object.keys(row)) columns.add(column);
  return [...columns];
}
