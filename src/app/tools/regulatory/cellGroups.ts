import type { CellGroup } from '../../../analysis/methods/accessibility.ts';

/** The cells of each type, the commonest type first. Cells without one are in no group. */
export function cellGroups(types: readonly string[]): CellGroup[] {
  const groups = new Map<string, number[]>();
  types.forEach((type, cell) => {
    if (!type) return;
    const cells = groups.get(type) ?? [];
    cells.push(cell);
    groups.set(type, cells);
  });
  return Array.from(groups, ([name, cells]) => ({ name, cells })).sort(
    (a, b) => b.cells.length - a.cells.length,
  );
}
