import type { SequenceRecord } from '../../bio/record.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { splitHeader } from '../header.ts';
import { FormatError } from '../problem.ts';
import { linesOf, type Line } from '../text.ts';

interface Read {
  header: Line;
  bases: Line[];
  length: number;
  /** How many quality scores have come; undefined above the "+" line. */
  scores?: number;
}

function addRead({ header, bases, length, scores }: Read, out: Collector<SequenceRecord>): void {
  const draft = { ...splitHeader(header.text.slice(1)), line: header.number, literal: true };
  out.add(draft.id, () => {
    if (scores === length) return makeRecord(draft, bases);
    const message = `This FASTQ read has ${length} bases but ${scores ?? 'no'} quality scores. It may be cut short.`;
    throw new FormatError(message, header.number);
  });
}

/** Reads may be wrapped. Scores can start with "@" too, so their number tells them from a header. */
export function readFastq(text: string, out: Collector<SequenceRecord>): void {
  let read: Read | undefined;
  const lines = linesOf(text);
  for (let step = lines.next(); !step.done;) {
    const line = { ...step.value, text: step.value.text.trim() };
    step = lines.next();
    const owed = read?.scores === undefined ? 0 : read.length - read.scores;
    const width = read?.bases.at(0)?.text.length ?? 0;
    const fitsScores = owed > 0 && line.text.length === Math.min(owed, width);
    // After a read with too few scores, a header may have just the missing length.
    const basesFollow =
      !step.done && read?.bases.length === 1 && /^[A-Z]+\s*$/i.test(step.value.text);
    if (line.text.startsWith('@') && (!fitsScores || basesFollow)) {
      if (read) addRead(read, out);
      read = { header: line, bases: [], length: 0 };
    } else if (read && read.scores === undefined) {
      if (line.text.startsWith('+')) read.scores = 0;
      else {
        read.bases.push(line);
        read.length += line.text.length;
      }
    } else if (read?.scores !== undefined && owed > 0) {
      read.scores += line.text.length;
    } else if (!line.text.startsWith('#')) {
      out.skip(line);
    }
  }
  if (read) addRead(read, out);
}
