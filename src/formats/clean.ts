import { readEnds } from './ends.ts';
import { withoutMarkup } from './markup.ts';
import { readNotation } from './notation.ts';
import { count, FormatError, quote } from './problem.ts';
import { twoStrands } from './strands.ts';
import type { Line } from './text.ts';

export interface CleanSequence {
  sequence: string;
  warnings: string[];
}

const GAPS = /[-.~_‐‑–—−]/g;
const FOREIGN = /[^ACGTUNRYSWKMBDHVXIPΨ]/u;
const PLAIN = /^[ACGTUN\s.-]*$/i;
/** RNAstructure joins two strands with III, and mfold with LLL. */
const LINKER = /^([ACGTUN]+)(III|LLL)[ACGTUN]+$/;
const MAX_LISTED = 8;

/** Letters that stand for something else, what they count as, and how the note begins. */
const SUBSTITUTES: [RegExp, string, string][] = [
  [/[NRYSWKMBDHV]+/g, 'N', 'Ambiguity codes count as N'],
  [/X+/g, 'N', 'X (an unknown base) counts as N'],
  [/I+/g, 'N', 'I (inosine) counts as N'],
  [/[PΨ]+/g, 'U', 'P (pseudouridine) counts as U'],
];

export const isGap = (symbol: string): boolean => symbol.search(GAPS) === 0;

/** A quick guess from the first bases, for finding sequences among other text. */
export function looksLikeSequence(text: string, shortest = 8): boolean {
  if (text.length < shortest || !/[ACGTUN]/i.test(text)) return false;
  let start = text.slice(0, 300);
  if (!PLAIN.test(start)) {
    const { lines } = readEnds([withoutMarkup({ text: start, number: 0 })]);
    [start] = readNotation([lines[0].text]).lines;
    // The cut may fall inside a mark.
    if (text.length > 300) start = start.slice(0, 270);
  }
  const bases = lettersOf(start).replace(GAPS, '');
  return bases.length >= shortest && !FOREIGN.test(bases) && fraction(bases, /[^ACGTUN]/g) >= 0.8;
}

/**
 * Whether text is a name or a title, as `WT`, `tRNA` and `RB1234` are although their letters are
 * all codes for bases. Degenerate codons and PAMs (`NNK`, `NNGRRT`, `VN`) are not names.
 */
export function looksLikeLabel(text: string): boolean {
  const label = text.trim();
  const letters = label.replace(/\P{L}/gu, '').toUpperCase();
  if (!letters || /^(?:NN[A-Z]*|N[GAR]{2}|VN)$/.test(label)) return false;
  if (/^\p{L}{1,6}[-_ ]?\d+[a-z]?:?$/iu.test(label)) return true;
  if (/[ACGTU]{10}/i.test(label) || looksLikeSequence(label, 1)) return false;
  return letters.length <= 10 || natureOf(label) !== 'nucleic' || /[EFLQJOZ]/.test(letters);
}

const fraction = (text: string, others: RegExp): number =>
  text.replace(others, '').length / text.length;

/** Tells protein and prose from nucleic acid by make-up, as most amino acids are base codes too. */
export function natureOf(text: string): 'nucleic' | 'protein' | 'prose' {
  const sample = text.slice(0, 10_000);
  const letters = sample.replace(/\P{L}/gu, '').toUpperCase();
  const needed = /[EFLQJOZ]/.test(letters) ? 0.7 : 0.45;
  if (!letters || fraction(letters, /[^ACGTUN]/g) >= needed) return 'nucleic';
  const words = sample.match(/[a-z]+(?= +[a-z])/gi) ?? [];
  const inBlocks = words.every((word) => word.length % 5 === 0);
  return inBlocks && fraction(letters, /[^AC-IK-NP-TV-Y]/g) > 0.97 ? 'protein' : 'prose';
}

const lettersOf = (text: string): string => text.replace(/[\s\d]+/g, '').toUpperCase();

function refuse(lines: readonly Line[], text: string): FormatError {
  const foreignIn = (line: Line): string | undefined =>
    FOREIGN.exec(lettersOf(line.text).replace(GAPS, ''))?.[0];
  const line = lines.find(foreignIn) ?? lines[0];
  const symbol = foreignIn(line);
  if (/^[\s|:.*]*\|{3}[\s|:.*]*$/.test(line.text)) {
    return twoStrands('bars mark the pairs between two lines', line.number);
  }
  const nature = natureOf(text);
  if (nature === 'protein') {
    const message = 'This looks like a protein. Use the RNA or DNA sequence that encodes it.';
    return new FormatError(message, line.number);
  }
  if (nature === 'prose' || !symbol || natureOf(line.text) !== 'nucleic') {
    const message = `${quote(line.text)} looks like text, not RNA or DNA. Remove it, or start the line with ">" to make it a name.`;
    return new FormatError(message, line.number);
  }
  const column = line.text.toUpperCase().indexOf(symbol) + 1;
  const shown = /\p{C}/u.test(symbol) ? 'An invisible character' : `"${symbol}"`;
  if (/[&+]/.test(symbol) || /^[A-Z]{8,}(?:\/\/?|[:|])[A-Z]{8,}$/.test(lettersOf(text))) {
    return twoStrands(`${shown} at column ${column}`, line.number);
  }
  const repeat = /\([A-Z]{1,12}\)[\dn₀-₉]+/i.exec(line.text)?.[0];
  if (repeat) return new FormatError(`${quote(repeat)} is a repeat. Write it out.`, line.number);
  const message = `${shown} at column ${column} is not a base. Use A, C, G, T, U or N.`;
  return new FormatError(message, line.number);
}

/** As in `positions 5-7, 12`. */
function listPositions(sequence: string, runs: RegExp): string | undefined {
  const listed: string[] = [];
  let [total, unlisted] = [0, 0];
  for (const { 0: run, index } of sequence.matchAll(runs)) {
    total += run.length;
    if (listed.length === MAX_LISTED) unlisted += run.length;
    else listed.push(run.length === 1 ? `${index + 1}` : `${index + 1}-${index + run.length}`);
  }
  if (total === 0) return undefined;
  const more = unlisted > 0 ? ` and ${unlisted.toLocaleString('en')} more` : '';
  return `position${total === 1 ? '' : 's'} ${listed.join(', ')}${more}`;
}

/** The lines without their modification notation, and the note on it. */
function withoutNotation(given: Line[]): { lines: Line[]; notes: string[] } {
  if (given.every(({ text }) => PLAIN.test(text))) return { lines: given, notes: [] };
  const { lines, marks, unclear } = readNotation(given.map(({ text }) => text));
  // In prose and in protein, nothing is notation.
  if (natureOf(lines.join(' ')) !== 'nucleic') return { lines: given, notes: [] };
  if (unclear) {
    throw new FormatError(
      `${quote(unclear.mark)} looks like modification notation that cannot be read. ${unclear.advice}`,
      given[unclear.line].number,
    );
  }
  const listed = marks.slice(0, MAX_LISTED).map(quote).join(', ');
  const note = `Modification notation (${listed}) was read as plain bases. The models do not see modifications.`;
  return {
    lines: given.map((line, k) => ({ ...line, text: lines[k] })),
    notes: marks.length > 0 ? [note] : [],
  };
}

/** A short word beside a long run of bases may be its name, or more of it. */
function checkWords(lines: readonly Line[]): void {
  for (const { text, number } of lines) {
    if (!/\S[ \t]+\S/.test(text)) continue;
    const words = text.trim().split(/\s+/);
    if (words.length < 2 || !words.some(({ length }) => length >= 15)) continue;
    const label = [words[0], words[words.length - 1]].find(
      (word) => /^\p{L}[\p{L}\d_-]{1,9}$/u.test(word) && looksLikeLabel(word),
    );
    if (!label) continue;
    const message = `${quote(label)} looks like a label, not bases. Remove it, or join it to the bases if it is some of them.`;
    throw new FormatError(message, number);
  }
}

export interface CleanOptions {
  /** The line to blame for no bases. */
  line?: number;
  /** Nothing else is numbered along the sequence, so one written 3' to 5' may be turned round. */
  mayReverse?: boolean;
  /** The format has one letter for each base, so no letter is notation. */
  literal?: boolean;
}

/**
 * The one way from the lines of a sequence to its bases, with a note for each kind of change.
 * Throws a `FormatError` with the line and the cause.
 */
export function cleanSequence(given: readonly Line[], options: CleanOptions = {}): CleanSequence {
  const ends = readEnds(options.literal ? given : given.map(withoutMarkup));
  if (ends.problem) throw ends.problem;
  const { lines, notes: warnings } = options.literal
    ? { lines: ends.lines, notes: [] as string[] }
    : withoutNotation(ends.lines);
  const text = lines.map((line) => line.text).join('\n');
  const gapped = lettersOf(text);
  let sequence = gapped.replace(GAPS, '');
  const first = given.at(0)?.number;
  if (!sequence) throw new FormatError('There are no bases.', options.line ?? first);

  const plain = !/[^ACGTU]/.test(sequence);
  const linker = !plain && LINKER.exec(sequence);
  if (linker) throw twoStrands(`the linker ${linker[2]} after base ${linker[1].length}`, first);
  if (!plain && (FOREIGN.test(sequence) || natureOf(sequence) !== 'nucleic'))
    throw refuse(lines, text);
  if (!options.literal) checkWords(ends.lines);

  if (/\p{L}1$/u.test(text) && !/\d/.test(text.slice(0, -1))) {
    warnings.push(
      'The final "1" was left out, as the end mark of RNAstructure. If it is a base, write U.',
    );
  } else if (/\d/.test(text)) warnings.push('Numbers among the bases were left out.');
  const gaps = gapped.length - sequence.length;
  if (gaps > 0) warnings.push(`Removed ${count(gaps, 'gap')}; positions count bases only.`);
  if (ends.reversed) {
    if (!options.mayReverse) {
      const message =
        "This is written 3' to 5', so what lies along it could run either way. Write both 5' to 3'.";
      throw new FormatError(message, first);
    }
    sequence = sequence.split('').reverse().join('');
    warnings.push("It is written 3' to 5' and was turned round: position 1 is the 5' end.");
  }
  if (plain) return { sequence, warnings };

  for (const [runs, base, note] of SUBSTITUTES) {
    const positions = listPositions(sequence, runs);
    if (!positions) continue;
    warnings.push(`${note}: ${positions}.`);
    sequence = sequence.replace(runs, (run) => base.repeat(run.length));
  }
  return { sequence, warnings };
}
