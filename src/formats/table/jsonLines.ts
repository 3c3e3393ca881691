import { Collector } from '../collector.ts';
import { checkSize } from '../limits.ts';
import { FormatError } from '../problem.ts';
import { contentLines } from '../text.ts';
import type { Row, Table } from './types.ts';

/** Undefined for text that is not JSON. Python writes a missing number as a bare NaN or Infinity. */
export function parseJson(text: string): unknown {
  for (const repair of [false, true]) {
    try {
      return JSON.parse(
        repair ? text.replace(/([[,:] ?)(?:NaN|-?Infinity)(?=[,\]}])/g, '$1null') : text,
      );
    } catch {
      continue;
    }
  }
  return undefined;
}

function cellOf(value: unknown, line: number): string {
  if (typeof value === 'string') return value.trim();
  try {
    return value === null ? '' : JSON.stringify(value);
  } catch {
    throw new FormatError('This JSON is nested too deeply.', line);
  }
}

/** One object a line, or one JSON list of objects, whose rows are then numbered from 1. */
export function readJsonLines(text: string, fileName?: string): Table {
  const out = new Collector<Row>(fileName);
  const columns = new Map<string, number>();
  const add = (object: unknown, line: number): void =>
    out.add(undefined, () => {
      if (typeof object !== 'object' || object === null || Array.isArray(object)) {
        throw new FormatError('This is not a whole JSON object.', line);
      }
      const cells: string[] = [];
      for (const [key, value] of Object.entries(object)) {
        const name = key || 'unnamed';
        const column = columns.get(name) ?? columns.size;
        columns.set(name, column);
        cells[column] = cellOf(value, line);
      }
      checkSize(columns.size * out.items.length, fileName);
      return { line, cells };
    });

  const whole = /^\s*(?:\[|\{ *\n)/.test(text) ? parseJson(text) : undefined;
  if (whole) [whole].flat().forEach((object, k) => add(object, k + 1));
  else for (const line of contentLines(text)) add(parseJson(line.text), line.number);

  const names = [...columns.keys()];
  const rows = out.items.map(({ line, cells }) => ({
    line,
    cells: names.map((_, column) => cells[column] ?? ''),
  }));
  return { columns: names, rows, problems: out.problems, warnings: [] };
}
