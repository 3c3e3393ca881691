import { describeProblem, FormatError } from '../../formats/problem.ts';
import { readTable } from '../../formats/table/read.ts';
import { rowsOf, type Row } from './cells.ts';
import { SUBSETS } from './split.ts';

/** The table, and any files that are held out as a whole. */
export interface BySubset<T> {
  train: T;
  validation?: T;
  test?: T;
}

export interface TableRows {
  rows: Row[];
  /** Lines that could not be read. */
  problems: string[];
  warnings: string[];
}

/** The files as one table. Throws a `FormatError` if one of them has no rows. */
export async function readTables<Source>(
  sources: BySubset<Source>,
  read: (source: Source) => Promise<{ bytes: Uint8Array; name?: string }>,
): Promise<TableRows> {
  const several = sources.validation !== undefined || sources.test !== undefined;
  const parts: TableRows[] = [];
  for (const side of SUBSETS) {
    const source = sources[side];
    if (source === undefined) continue;
    const { bytes, name = 'The table' } = await read(source);
    const table = readTable(bytes, name);
    const named = (message: string): string => (several ? `${name}: ${message}` : message);
    const problems = table.problems.map((problem) => named(describeProblem(problem)));
    if (table.rows.length === 0) throw new FormatError(problems.at(0) ?? `${name} has no rows.`);
    const origin = { file: several ? name : undefined, side: side === 'train' ? undefined : side };
    parts.push({ rows: rowsOf(table, origin), problems, warnings: table.warnings.map(named) });
  }
  return {
    rows: parts.flatMap(({ rows }) => rows),
    problems: parts.flatMap(({ problems }) => problems),
    warnings: parts.flatMap(({ warnings }) => warnings),
  };
}
