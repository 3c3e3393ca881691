import type { SequenceRecord } from '../../bio/record.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { checkCount } from '../limits.ts';
import { FormatError } from '../problem.ts';
import { linesOf, type Line } from '../text.ts';

/** GCG's multiple sequence format: a list of names, `//`, and then interleaved rows. */
export function readMsf(text: string, out: Collector<SequenceRecord>): void {
  const rows = new Map<string, { line: number; width: number; lines: Line[] }>();
  let inRows = false;
  for (const line of linesOf(text)) {
    const [first, ...rest] = line.text.trim().split(/\s+/);
    const listed = /^\s*Name:\s*(\S+)\s.{0,60}?Len:\s*(\d+)/.exec(line.text);
    // Rulers hold only numbers, and may start with one that is also a row's name.
    const isRuler = [first, ...rest].every((word) => /^\d+$/.test(word));
    if (first === '//') inRows = true;
    else if (listed) rows.set(listed[1], { line: line.number, width: +listed[2], lines: [] });
    else if (!inRows || isRuler) continue;
    else if (rows.has(first)) rows.get(first)?.lines.push({ ...line, text: rest.join('') });
    else out.skip(line);
    checkCount(rows.size, out.fileName);
  }
  for (const [id, { line, width, lines }] of rows) {
    out.add(id, () => {
      const columns = lines.reduce((sum, row) => sum + row.text.length, 0);
      if (columns >= width) return makeRecord({ id, line, literal: true }, lines);
      const message = `This row has ${columns} columns but its length is given as ${width}. It may be cut short.`;
      throw new FormatError(message, line);
    });
  }
}
