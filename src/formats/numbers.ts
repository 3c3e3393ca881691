import { FormatError, quote } from './problem.ts';
import type { Line } from './text.ts';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NUMPY_SCALAR = /^np\.(?:float|u?int)\d+\((.*)\)$/;
const MISSING = /^(?:|-?nan|na|#?n\/a|#div\/0!|#num!|null|none|[+-]?inf|[-–—.])$/i;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** Takes a decimal point or comma. NaN for a missing value, undefined for any other text. */
export function parseNumber(cell: string): number | undefined {
  if (NUMBER.test(cell)) return Number(cell);
  const bare = cell.normalize('NFKC').trim().replace(NUMPY_SCALAR, '$1');
  const text = bare.replace('−', '-').replace(',', '.');
  if (NUMBER.test(text)) return Number(text);
  return isMissing(text) ? NaN : undefined;
}

/** However it is written: `12`, `12.0` or `1.2e+01`. */
export const isWholeNumber = (cell = ''): boolean => Number.isSafeInteger(parseNumber(cell));

/** `1,000` is refused: read as a decimal, it would pass for 1. */
export function integerAt(cell: string | undefined, what: string, line: number): number {
  const value = /^[+-]?\d+,\d{3}$/.test(cell ?? '') ? NaN : (parseNumber(cell ?? '') ?? NaN);
  if (Number.isSafeInteger(value)) return value;
  throw new FormatError(`The ${what} should be a whole number, not ${quote(cell ?? '')}.`, line);
}

/** The cells of a line of numbers, as a tool writes it or as a spreadsheet saves it again. */
export function cellsOf({ text }: Line): string[] {
  // Between commas, a decimal comma is in quotes.
  const line = text
    .replace(/"(-?\d+),(\d+)"/g, '$1.$2')
    .replaceAll('"', '')
    .trim();
  const spaced =
    /^[^\s,]+(?:,\d+)?\s+[^\s,]/.test(line) && (!/^[^\s]*,/.test(line) || line.includes('\t'));
  const separator = /[;|]/.exec(line)?.[0] ?? (spaced ? /\s+/ : ',');
  const cells = line.split(separator).map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}
