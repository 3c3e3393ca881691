import { FormatError, quote } from './problem.ts';
import type { Line } from './text.ts';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const MISSING = /^(?:|-?nan|na|#?n\/a|null|none|[+-]?inf|[-–—.])$/i;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** Takes a decimal point or comma. NaN for a missing value, undefined for any other text. */
export function parseNumber(cell: string): number | undefined {
  const text = cell.normalize('NFKC').trim().replace('−', '-').replace(',', '.');
  if (NUMBER.test(text)) return Number(text);
  return isMissing(text) ? NaN : undefined;
}

/** `1,000` is refused: read as a decimal, it would pass for 1. */
export function integerAt(cell: string | undefined, what: string, line: number): number {
  const value = /^[+-]?\d+,\d{3}$/.test(cell ?? '') ? NaN : (parseNumber(cell ?? '') ?? NaN);
  if (Number.isSafeInteger(value)) return value;
  throw new FormatError(`The ${what} should be a whole number, not ${quote(cell ?? '')}.`, line);
}

/** The cells of a line of numbers, as a tool writes it or as a spreadsheet saves it again. */
export function cellsOf({ text }: Line): string[] {
  const line = text.replaceAll('"', '').trim();
  const separator = line.includes(';') ? ';' : /^[^\s,]+\s+[^\s,]/.test(line) ? /\s+/ : ',';
  const cells = line.split(separator).map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}
