import { parseNumber } from '../numbers.ts';

/** Rows that people add to a table, and that are none of its data. */

const UNIT =
  /^(?:[([][^()[\]]{0,20}[)\]]|[-–%#]|[53]['′’]?\s?(?:-+>?|to|→|–)\s?[53]['′’]?|units?:?|nt|bp|bases?|a\.?\s?u\.?|r[fl]u|od\d*|[pnuµμm]?(?:M|mol|g|l|L)(?:\/\w+)?|k(?:cal|J)\/mol|°\s?C|s|min|h|fold|log2|reads|counts?|norm(?:\.|ali[sz]ed)?|text|number)$/;
const SUMMARY =
  /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|sd|st\.? ?dev|count|min|max)\b.{0,20}$/i;

/** The line of dashes under a header, as in Markdown. */
export const isRuleRow = (cells: readonly string[]): boolean =>
  cells.some((cell) => /[-=]{2}|:-|-:/.test(cell)) &&
  cells.every((cell) => /^:?[-=+]*:?$/.test(cell));

export function isUnitsRow(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  const isUnit = (cell: string): boolean =>
    UNIT.test(cell) && !/^[([][-\d\s.,()]*[)\]]$/.test(cell);
  return filled.some((cell) => cell !== 's') && filled.every(isUnit);
}

/** A label such as "Total" with nothing but numbers beside it, bare or as in "3 oligos". */
export function isSummaryRow(cells: readonly string[]): boolean {
  const [label = '', ...rest] = cells.filter(Boolean);
  return (
    SUMMARY.test(label) &&
    rest.every(
      (cell) => parseNumber(cell.replace(/%$|(?<=\d) \p{L}{1,7}$|^[$€£]/u, '')) !== undefined,
    )
  );
}
