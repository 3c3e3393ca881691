import { isMissing } from '../numbers.ts';
import { quote } from '../problem.ts';
import type { Table } from './types.ts';

const WITH_COMMA = /^[+\-−]?(?:\d{1,3}(?:[. ]\d{3})+(?=,)|\d+)(?:,\d+)?(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+\-−]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?$/;
const EITHER = /^[+\-−]?[1-9]\d{0,2},\d{3}$/;

/**
 * Rewrites columns of numbers with a decimal point. `1,234` alone could be either of two numbers:
 * semicolons or another cell settle it, and otherwise it is left as it is, with a warning.
 */
export function normaliseDecimals({ columns, rows, warnings }: Table, delimiter: string): void {
  const valuesIn = (column: number): string[] =>
    rows.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell));
  const rewrite = (column: number, change: (cell: string) => string): void => {
    for (const { cells } of rows) {
      if (!isMissing(cells[column])) cells[column] = change(cells[column]).replace('−', '-');
    }
  };
  const candidates = [...columns.keys()].filter((k) =>
    rows.some(({ cells }) => cells[k].includes(',')),
  );
  const decimal = new Set(
    candidates.filter((k) => valuesIn(k).every((cell) => WITH_COMMA.test(cell))),
  );
  const settled =
    delimiter === ';' ||
    [...decimal].some((k) => valuesIn(k).some((cell) => cell.includes(',') && !EITHER.test(cell)));

  for (const column of candidates) {
    if (decimal.has(column) && settled) {
      rewrite(column, (cell) => cell.replace(/[. ]/g, '').replace(',', '.'));
    } else if (decimal.has(column)) {
      const row = rows.find(({ cells }) => cells[column].includes(','));
      warnings.push(
        `Line ${row?.line}: the comma in ${quote(row?.cells[column] ?? '')} may mark decimals or thousands, so ${quote(columns[column])} stays text. Save it with a decimal point and no grouping.`,
      );
    } else if (valuesIn(column).every((cell) => GROUPED.test(cell))) {
      if (valuesIn(column).some((cell) => cell.includes('.'))) {
        rewrite(column, (cell) => cell.replaceAll(',', ''));
      }
    }
  }
  if (settled && decimal.size > 0 && delimiter !== ';') {
    warnings.push('Commas in numbers were read as decimal marks.');
  }
}
