import { openInput, type Source } from '../open.ts';
import { toProblem } from '../problem.ts';
import { readDelimited } from './delimited.ts';
import { readJsonLines } from './jsonLines.ts';
import type { Table } from './types.ts';

export function tableOf({ text, format, fileName }: Source): Table {
  return format === 'json' ? readJsonLines(text, fileName) : readDelimited(text, fileName);
}

/** CSV, TSV, xlsx or JSON Lines, gzipped or not. Never throws on bad input. */
export function readTable(input: Uint8Array | string, fileName?: string): Table {
  try {
    const source = openInput(input, fileName);
    const table = tableOf(source);
    return { ...table, warnings: [...source.warnings, ...table.warnings] };
  } catch (error) {
    return { columns: [], rows: [], problems: [toProblem(error)], warnings: [] };
  }
}
