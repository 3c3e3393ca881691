import type { SequenceRecord } from '../../bio/record.ts';
import { looksLikeSequence } from '../clean.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { splitHeader } from '../header.ts';
import { checkCount } from '../limits.ts';
import { count, FormatError } from '../problem.ts';
import { blocksOf, contentLines, type Line } from '../text.ts';
import { bracketsIn, pairsUnder } from './brackets.ts';

const isHeader = ({ text }: Line): boolean =>
  /^\s*>(?![>.)\]}]*[.)][>.)\]}]*\s*$)/.test(text.slice(0, 200));
const hasBracket = ({ text }: Line): boolean =>
  /[([{<]/.test(text) && bracketsIn(text) !== undefined;
const joined = (lines: readonly Line[]): string => lines.map(({ text }) => text.trim()).join('');

/** Wrapped lines are equally long, bar the last; a list of sequences seldom is. */
function isRagged(lines: readonly Line[]): boolean {
  const widths = lines.map(({ text }) => text.replace(/[\s\d]/g, '').length);
  return widths.some((width, k) =>
    k < lines.length - 1 ? width !== widths[0] : width > widths[0],
  );
}

/** Where a structure starts, or -1. Dots alone are gaps, unless there is one for each base. */
function structureStart(body: readonly Line[]): number {
  const start = body.findIndex(({ text }) => /[.([{<]/.test(text) && bracketsIn(text));
  if (start < 0 || body.some(hasBracket)) return start;
  const dots = body.slice(start).map(({ text }) => bracketsIn(text) ?? '?');
  return dots.join('') === '.'.repeat(joined(body.slice(0, start)).length) ? start : -1;
}

function recordOf(header: Line | undefined, body: readonly Line[]): SequenceRecord {
  const draft = header ? { ...splitHeader(header.text.trim().slice(1)), line: header.number } : {};
  const start = structureStart(body);
  if (start === 0) {
    throw new FormatError(
      'This is a structure with no sequence. Put the sequence on the line above it.',
      body[0].number,
    );
  }
  const bases = start < 0 ? body : body.slice(0, start);
  const record = makeRecord(draft, bases);
  if (!header && isRagged(bases)) {
    record.warnings.push(
      `${count(bases.length, 'line')} of unequal length were joined into one sequence. If they are several, put a ">name" line above each.`,
    );
  }
  if (start < 0) return record;

  let [structure, next] = ['', start];
  while (next < body.length && structure.length < record.sequence.length) {
    const { text } = body[next++];
    structure += bracketsIn(text) ?? text.trim();
  }
  if (next < body.length) {
    record.warnings.push(
      `Kept the first structure, and not what follows from line ${body[next].number}.`,
    );
  }
  const row = structure.length === record.sequence.length ? record.sequence : joined(bases);
  return { ...record, pairs: pairsUnder(row, structure, body[start].number) };
}

/** With no headers, a sequence after a structure starts the next record. */
function addNameless(lines: readonly Line[], out: Collector<SequenceRecord>): void {
  const starts = (line: Line, block: readonly Line[]): boolean =>
    hasBracket(block[block.length - 1]) && looksLikeSequence(line.text, 1);
  for (const body of blocksOf(lines, starts)) out.add(undefined, () => recordOf(undefined, body));
}

/** Bare sequence, FASTA, aligned FASTA and dot-bracket. */
export function readFasta(text: string, out: Collector<SequenceRecord>): void {
  // Counting plain headers is far quicker than reading up to the limit.
  const header = /^>\w/gm;
  for (let headers = 1; header.test(text); headers++) checkCount(headers, out.fileName);

  let above: Line[] | undefined;
  let named = false;
  for (const block of blocksOf(contentLines(text), isHeader)) {
    if (!isHeader(block[0])) {
      above = block;
      continue;
    }
    // What stands above the first header is a sequence with no name, or a title.
    if (above?.some((line) => looksLikeSequence(line.text))) addNameless(above, out);
    else if (above) out.skip(above[0]);
    [above, named] = [undefined, true];
    const [header, ...body] = block;
    out.add(splitHeader(header.text.trim().slice(1)).id, () => recordOf(header, body));
  }
  if (named) return;
  if (!above) throw new FormatError('There are only comments, and no bases.');
  addNameless(above, out);
}
