import { count, FormatError, quote } from './problem.ts';
import type { Line } from './text.ts';

export interface CleanSequence {
  sequence: string;
  warnings: string[];
}

const FIVE_PRIME = /^\s*5\s?['′’‘´`ʹ]\s*[-‐‑–—−]?/;
const THREE_PRIME = /[-‐‑–—−]?\s?3\s?['′’‘´`ʹ]$/;
const GAPS = /[-.~_‐‑–—−]/g;
const FOREIGN = /[^ACGTUNRYSWKMBDHVXIPΨ]/u;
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
  const letters = lettersOf(text.slice(0, 300).replace(FIVE_PRIME, '').replace(THREE_PRIME, ''));
  const bases = letters.replace(GAPS, '');
  return bases.length >= shortest && !FOREIGN.test(bases) && fraction(bases, /[^ACGTUN]/g) >= 0.8;
}

const fraction = (text: string, others: RegExp): number =>
  text.replace(others, '').length / text.length;

/** Tells protein and prose from nucleic acid by make-up, as most amino acids are base codes too. */
function natureOf(text: string): 'nucleic' | 'protein' | 'prose' {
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
  const advice = symbol === '&' ? 'Give one strand at a time.' : 'Use A, C, G, T, U or N.';
  return new FormatError(`${shown} at column ${column} is not a base. ${advice}`, line.number);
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

/** Blanks the 5' and 3' labels, which keeps the columns of what lies between. */
function unwrap(lines: readonly Line[]): Line[] {
  const blank = (label: string): string => ' '.repeat(label.length);
  return lines.map((line, k) => {
    let { text } = line;
    if (k === 0) text = text.replace(FIVE_PRIME, blank);
    if (k === lines.length - 1) text = text.trimEnd().replace(THREE_PRIME, '');
    return text === line.text ? line : { ...line, text };
  });
}

/**
 * The one way from the lines of a sequence to its bases, with a note for each kind of change.
 * Throws a `FormatError` with the line and the cause; `start` is the line to blame for no bases.
 */
export function cleanSequence(given: readonly Line[], start?: number): CleanSequence {
  const lines = unwrap(given);
  const text = lines.map((line) => line.text).join('\n');
  const gapped = lettersOf(text);
  let sequence = gapped.replace(GAPS, '');
  if (!sequence) throw new FormatError('There are no bases.', start ?? lines.at(0)?.number);

  const warnings: string[] = [];
  if (/\d/.test(text)) warnings.push('Numbers among the bases were left out.');
  const gaps = gapped.length - sequence.length;
  if (gaps > 0) warnings.push(`Removed ${count(gaps, 'gap')}; positions count bases only.`);
  if (!/[^ACGTU]/.test(sequence)) return { sequence, warnings };

  if (FOREIGN.test(sequence) || natureOf(sequence) !== 'nucleic') throw refuse(lines, text);
  for (const [runs, base, note] of SUBSTITUTES) {
    const positions = listPositions(sequence, runs);
    if (!positions) continue;
    warnings.push(`${note}: ${positions}.`);
    sequence = sequence.replace(runs, (run) => base.repeat(run.length));
  }
  return { sequence, warnings };
}
