import type { SequenceRecord } from '../../bio/record.ts';
import { looksLikeLabel, looksLikeSequence } from '../clean.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { startsAtFivePrime } from '../ends.ts';
import { splitHeader, withoutEnergy } from '../header.ts';
import { checkCount } from '../limits.ts';
import { isListItem, withoutListMark } from '../markup.ts';
import { count, FormatError, quote } from '../problem.ts';
import { twoStrands } from '../strands.ts';
import { blocksOf, contentLines, type Line } from '../text.ts';
import type { ReadOptions } from '../types.ts';
import { bracketsIn, pairsUnder, structureNotes } from './brackets.ts';

type Records = Collector<SequenceRecord>;
type Title = ReturnType<typeof splitHeader> & { line: number };

/** What RNAfold prints around its sequences and structures. */
const RNAFOLD_TEXT =
  /^\s*(?:frequency of mfe structure|minimum free energy|free energy of ensemble|length = \d|Input string|\.{4},\.{4}1)/;
/** RNAsubopt writes the energy and the range after the sequence. */
const ENERGIES = /(?<=[A-Za-z]) +-?\d+(?:\.\d+)? +\d+(?:\.\d+)? *$/;

/** No loop has under three bases, so a gap in one is where a second strand starts. */
const BREAK = /\((?=[. -]{1,3}\))\.{0,2}[ -]\.{0,2}\)/;

const isHeader = ({ text }: Line): boolean =>
  /^\s*>(?![>.)\]}]*[.)][>.)\]}]*\s*$)/.test(text.slice(0, 200));
const hasBracket = ({ text }: Line): boolean =>
  /[([{<]/.test(text) && bracketsIn(text) !== undefined;
const joined = (lines: readonly Line[]): string => lines.map(({ text }) => text.trim()).join('');
const titleOf = ({ text, number }: Line): Title => ({
  ...splitHeader(withoutEnergy(text.trim().replace(/^>/, ''))),
  line: number,
});

/** The lines that matter, without any comment after their bases. */
function* dataLines(text: string): Generator<Line> {
  // At its prompt, RNAfold repeats the sequence after giving its length.
  const once = text.includes('\nlength = ') ? text.replace(/^.+(?=\nlength = \d)/gm, '') : text;
  for (const line of contentLines(once)) {
    if (RNAFOLD_TEXT.test(line.text)) continue;
    const comment = isHeader(line) ? -1 : line.text.search(/\s(?:#|\/\/)\s*\p{L}/u);
    yield comment < 0 ? line : { ...line, text: line.text.slice(0, comment) };
  }
}

/** Where a structure starts, or -1. Dots alone are gaps, unless there is one for each base. */
function structureStart(body: readonly Line[]): number {
  const start = body.findIndex(({ text }) => /[.([{<]/.test(text) && bracketsIn(text));
  if (start < 0 || body.some(hasBracket)) return start;
  const marks = body.slice(start).map(({ text }) => bracketsIn(text));
  const fits = marks.join('').length === joined(body.slice(0, start)).length;
  return fits && marks.every(Boolean) ? start : -1;
}

/** A label is shorter than the bases under it, which no line of a wrapped sequence is. */
function isLabel(line: Line, next: Line | undefined): boolean {
  if (!next || !looksLikeLabel(line.text) || bracketsIn(line.text)) return false;
  const shorter = line.text.trim().length < next.text.trim().length;
  return looksLikeSequence(next.text) && (shorter || /[EFLQJOZ]/i.test(line.text));
}

/** A name under a sequence, told from its last bases by having codes that the lines above lack. */
function checkLastLine(body: readonly Line[]): void {
  const { text, number } = body[body.length - 1];
  if (body.length < 2 || !/\p{L}.*[\p{L}\d]/u.test(text.slice(0, 20)) || !looksLikeLabel(text))
    return;
  if (body.slice(0, -1).some((line) => /[\dRYSWKMBDHVX]/i.test(line.text))) return;
  const message = `${quote(text)} looks like a name, not RNA or DNA. Put it after ">" above its bases, or join it to the line before if it is bases.`;
  throw new FormatError(message, number);
}

function recordOf(title: Title | undefined, body: readonly Line[]): SequenceRecord {
  const start = structureStart(body);
  if (start === 0) {
    throw new FormatError(
      'This is a structure with no sequence. Put the sequence on the line above it.',
      body[0].number,
    );
  }
  if (start < 0) {
    const record = makeRecord({ ...title, mayReverse: true }, body);
    checkLastLine(body);
    return record;
  }
  if (BREAK.test(body[start].text)) throw twoStrands('a gap in a hairpin loop', body[start].number);
  const bases = body.slice(0, start);
  if (start === 1) bases[0] = { ...bases[0], text: bases[0].text.replace(ENERGIES, '') };
  const record = makeRecord({ ...title }, bases);

  let [structure, next] = ['', start];
  while (next < body.length && structure.length < record.sequence.length) {
    const { text } = body[next++];
    structure += bracketsIn(text) ?? text.trim();
  }
  const row = structure.length === record.sequence.length ? record.sequence : joined(bases);
  const pairs = pairsUnder(row, structure, body[start].number);
  record.warnings.push(...structureNotes(structure));
  if (next < body.length) {
    record.warnings.push(
      `Kept the first structure, and not what follows from line ${body[next].number}.`,
    );
  }
  return { ...record, pairs };
}

function addNamed(header: Line, body: Line[], out: Records): void {
  const title = titleOf(header);
  out.add(title.id, () => {
    const shorter = (line: Line, k: number): boolean => line.text.length < body[k + 1]?.text.length;
    const at = body.findIndex((line, k) => shorter(line, k) && isLabel(line, body[k + 1]));
    if (at < 0) return recordOf(title, body);
    const { text, number } = body[at];
    if (at > 0) {
      const message = `${quote(text)} looks like text, not RNA or DNA. Remove it, or start the line with ">" to make it a name.`;
      throw new FormatError(message, number);
    }
    const record = recordOf(title, body.slice(1));
    record.warnings.push(`Left out the text at line ${number}: ${quote(text)}.`);
    return record;
  });
}

/** Long runs side by side, as a spreadsheet's row is pasted, count as lines. */
function runsIn(line: Line): Line[] {
  const words = /\S\s+\S/.test(line.text) ? line.text.trim().split(/\s+/) : [];
  const apart = words.length > 1 && words.every((word) => looksLikeSequence(word, 15));
  return apart ? words.map((text) => ({ ...line, text })) : [line];
}

/** A few bases before a long run could as well be its name, as the genes CAT and GAG are. */
function doubtfulName(body: readonly Line[]): string | undefined {
  const start = body.slice(0, 2).map(({ text }) => text.slice(0, 100));
  const words = /^\s*([ACGTUN]{3,5})\s+[A-Z]{15}/i.exec(start.join('\n'));
  return words?.[1];
}

function addBare(label: Line | undefined, given: Line[], out: Records, options: ReadOptions): void {
  const body = given.length === 1 ? runsIn(given[0]) : given;
  const title = label && titleOf({ ...label, text: label.text.replace(/:\s*$/, '') });
  const several = body.length > 1 && structureStart(body) < 0;
  for (const lines of several && options.separateLines ? body.map((line) => [line]) : [body]) {
    out.add(title?.id, () => {
      const name = label ? undefined : doubtfulName(lines);
      if (name && lines[0].text.trim() === name) {
        const message = `${quote(name)} could be a name or the first bases. Put ">" before it, or join it to the next line.`;
        throw new FormatError(message, lines[0].number);
      }
      const record = recordOf(title, lines);
      if (name) {
        record.warnings.push(
          `${quote(name)} was read as bases. If it is a name, put it after ">" on a line of its own.`,
        );
      }
      if (label)
        record.warnings.push(`Took ${quote(label.text)} at line ${label.number} as its name.`);
      if (several && !options.separateLines) {
        out.joinedLines = true;
        record.warnings.push(
          `${count(lines.length, 'line')} were joined into one sequence. If they are several, take them as separate sequences, or put a ">name" line above each.`,
        );
      }
      return record;
    });
  }
}

/** With no headers, a record starts at a label, a list's mark or a 5' end, or after a structure. */
function addNameless(lines: readonly Line[], out: Records, options: ReadOptions): void {
  let label: Line | undefined;
  let body: Line[] = [];
  let folded = false;
  const finish = (): void => {
    if (body.length > 0) addBare(label, body, out, options);
    [label, body, folded] = [undefined, [], false];
  };
  const firstBases = lines.findIndex(({ text }) => looksLikeSequence(text));
  lines.forEach((line, k) => {
    if (isListItem(line) && looksLikeSequence(withoutListMark(line).text)) {
      if (body.length > 0) finish();
      body.push(withoutListMark(line));
    } else if (isLabel(line, lines.at(k + 1))) {
      finish();
      label = line;
    } else if (k < firstBases && body.length === 0 && looksLikeLabel(line.text)) {
      out.skip(line);
    } else {
      const starts = startsAtFivePrime(line.text) || (folded && looksLikeSequence(line.text, 1));
      if (starts && body.length > 0) finish();
      folded ||= hasBracket(line) || (body.length === 1 && structureStart([body[0], line]) === 1);
      body.push(line);
    }
  });
  finish();
}

/** RNAstructure writes each further structure under a header of its own, without the sequence. */
function isFurtherStructure([header, ...body]: Line[], before: SequenceRecord): boolean {
  if (!before.pairs || structureStart(body) > 0) return false;
  const structure = body.map(({ text }) => bracketsIn(text) ?? '').join('');
  return structure.length === before.sequence.length && titleOf(header).id === before.id;
}

/** Bare sequence, FASTA, aligned FASTA and dot-bracket. */
export function readFasta(text: string, out: Records, options: ReadOptions = {}): void {
  // Counting plain headers is far quicker than reading up to the limit.
  const header = /^>\w/gm;
  for (let headers = 1; header.test(text); headers++) checkCount(headers, out.fileName);

  let above: Line[] | undefined;
  let named = false;
  for (const block of blocksOf(dataLines(text), isHeader)) {
    if (!isHeader(block[0])) {
      above = block;
      continue;
    }
    // What stands above the first header is a sequence with no name, or a title.
    if (above?.some((line) => looksLikeSequence(line.text))) addNameless(above, out, options);
    else if (above) out.skip(above[0]);
    [above, named] = [undefined, true];
    const before = out.items.at(-1);
    if (!before || !isFurtherStructure(block, before)) addNamed(block[0], block.slice(1), out);
    else if (!before.warnings.some((note) => note.startsWith('Kept the first structure'))) {
      before.warnings.push(
        `Kept the first structure, and not what follows from line ${block[0].number}.`,
      );
    }
  }
  if (named) return;
  if (!above) throw new FormatError('There are only comments, and no bases.');
  addNameless(above, out, options);
}
