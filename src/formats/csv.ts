/** A number that is NaN is an empty cell. */
export type Cell = string | number;

export interface CsvTable {
  header: readonly string[];
  rows: Iterable<readonly Cell[]>;
  /** For values that all lie within 1. Without it, numbers keep six decimals or digits, whichever is more. */
  decimals?: number;
}

/** Text as a CSV cell. A leading apostrophe keeps a spreadsheet from running it as a formula. */
function csvText(text: string): string {
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function csvNumber(value: number, decimals?: number): string {
  if (!Number.isFinite(value)) return '';
  if (decimals === undefined && Math.abs(value) < 0.1) return String(Number(value.toPrecision(6)));
  const scale = 10 ** (decimals ?? 6);
  return String(Number.isInteger(value) ? value : Math.round(value * scale) / scale);
}

/** The table line by line. Leave the header out to continue another table. */
export function* csvLines(
  { header, rows, decimals }: CsvTable,
  withHeader = true,
): Generator<string> {
  if (withHeader) yield `${header.map(csvText).join(',')}\n`;
  const write = (cell: Cell): string =>
    typeof cell === 'string' ? csvText(cell) : csvNumber(cell, decimals);
  for (const row of rows) yield `${row.map(write).join(',')}\n`;
}

export function toCsv(table: CsvTable): string {
  return [...csvLines(table)].join('');
}
