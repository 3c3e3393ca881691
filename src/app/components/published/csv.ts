import { csvText } from '../../../analysis/tables/main.ts';

export type Cell = string | number;

function cellText(cell: Cell): string {
  if (typeof cell === 'string') return csvText(cell);
  return Number.isFinite(cell) ? String(Math.round(cell * 1e6) / 1e6) : '';
}

/** Rows as CSV, with six decimals as the command writes them. A missing number is an empty cell. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(cellText).join(',')}\n`).join('');
}
