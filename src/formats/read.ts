import type { SequenceRecord } from '../bio/record.ts';
import { Collector, toReading } from './collector.ts';
import { FormatError, toProblem } from './problem.ts';
import { readFasta } from './sequences/fasta.ts';
import { decodeText } from './text.ts';
import type { Reading } from './types.ts';

/** Reads a paste or a file. The content decides the format; `fileName` only appears in messages. */
export function readRecords(input: Uint8Array | string, fileName?: string): Reading {
  const out = new Collector<SequenceRecord>(fileName);
  try {
    const { text, warnings } = decodeText(input, fileName);
    if (!text.trim()) throw new FormatError(`${fileName ?? 'The input'} is empty.`);
    out.warnings.push(...warnings);
    readFasta(text, out);
    return toReading(out);
  } catch (error) {
    return { records: [], problems: [toProblem(error)], warnings: [] };
  }
}
