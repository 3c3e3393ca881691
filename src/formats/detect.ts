import { looksLikeSequence } from './clean.ts';
import { cellsOf, parseNumber } from './numbers.ts';
import { isSequenceName } from './table/columns.ts';
import { delimiterOf } from './table/delimited.ts';
import { contentLines, type Line } from './text.ts';

/** `fasta` covers bare sequence, aligned FASTA and dot-bracket; `shape` covers `.map`. */
export type Format =
  | 'fasta'
  | 'fastq'
  | 'genbank'
  | 'embl'
  | 'alignment'
  | 'ct'
  | 'bpseq'
  | 'bprna'
  | 'table'
  | 'json'
  | 'bed'
  | 'gff'
  | 'shape'
  | 'rdat'
  | 'xml'
  | 'vcf'
  | 'sam';

const HEAD = 200_000;
const SAMPLE_LINES = 40;

/** Formats that announce themselves, on any line above the first FASTA header. */
const MARKS: [Format, RegExp][] = [
  ['alignment', /^ *(?:# ?STOCKHOLM|CLUSTAL )/m],
  ['vcf', /^##fileformat=VCF|^#CHROM\tPOS\tID\t/m],
  ['sam', /^@(?:HD\tVN|SQ\tSN):/m],
  ['gff', /^##gff-version/m],
  ['rdat', /^(?:RDAT_VERSION|SEQPOS)\s/m],
  ['genbank', /^ *(?:LOCUS\s.{0,200} (?:bp|aa)\b|LOCUS {5}|ORIGIN *$|FEATURES +Location)/m],
  ['embl', /^ *(?:ID {3}.{0,200}(?:BP|AA)\.|SQ {3}Sequence)/im],
  ['bprna', /^#Name:.*\n+#Length:/m],
];

const isInteger = (cell = ''): boolean => /^-?\d+$/.test(cell);
const isNumber = (cell?: string): boolean => cell !== undefined && parseNumber(cell) !== undefined;
const isLetter = (cell = ''): boolean => /^\p{L}$/u.test(cell);

export const isCtRow = (cells: string[]): boolean =>
  cells.length >= 5 && isLetter(cells[1]) && [0, 2, 3, 4].every((k) => isInteger(cells[k]));

export const isBpseqRow = (cells: string[]): boolean =>
  cells.length === 3 && isInteger(cells[0]) && isLetter(cells[1]) && isInteger(cells[2]);

/** Position and value; `.map` adds the error and the base. */
export const isShapeRow = (cells: string[]): boolean =>
  isInteger(cells[0]) &&
  isNumber(cells[1]) &&
  (cells.length === 2 || (isNumber(cells[2]) && (cells.length === 3 || isLetter(cells[3]))));

export const isBedRow = ({ text }: Line): boolean =>
  /^ *[^\s,;]+[ \t]+\d+[ \t]+\d+(?:\s|$)/.test(text);

export const isGffRow = ({ text }: Line): boolean =>
  /^(?:[^\t]+\t){3}\d+\t\d+\t[^\t]+\t[-+.?]\t/.test(text);

/** Formats that are told by the shape of their rows. */
const ROWS: [Format, (line: Line) => boolean][] = [
  ['gff', isGffRow],
  ['ct', (line) => isCtRow(cellsOf(line))],
  ['bpseq', (line) => isBpseqRow(cellsOf(line))],
  ['shape', (line) => isShapeRow(cellsOf(line)) && !/^\s*\d+\s+\d+\s+\d\d+\s*$/.test(line.text)],
  ['bed', isBedRow],
];

const cellsIn = ({ text }: Line): string[] =>
  text.split(/[\t;,|]/).map((cell) => cell.replaceAll('"', ''));

/** A name and a sequence on each line. Names such as `wt` and `mut` are made of base codes too. */
function isNamedList(lines: readonly Line[]): boolean {
  const rows = lines.map(({ text }) => text.trim().split(/\s+/));
  return (
    rows.every((words) => words.length === 2 && looksLikeSequence(words[1])) &&
    rows.some(([name]) => /^\p{L}/u.test(name) && !looksLikeSequence(name, 1))
  );
}

/** Sequences with something beside them, or rows that a delimiter splits alike. */
function isTable(head: string, lines: readonly Line[]): boolean {
  const numbered = lines.length > 1 && lines.every(({ text }, k) => text.startsWith(`${k + 1}\t`));
  if (numbered || isNamedList(lines)) return true;
  if (lines.every(({ text }) => !/[,;]/.test(text) && looksLikeSequence(text, 1))) return false;
  const delimiter = delimiterOf(head);
  if (!delimiter) return false;
  const rows = lines
    .map(({ text }) =>
      text
        .replaceAll('"', '')
        .split(delimiter)
        .filter((cell) => cell.trim()),
    )
    .filter((cells) => cells.length > 1);
  if (rows.length < lines.length / 2) return false;
  return rows.length > 1 || rows.some((cells) => cells.some((cell) => looksLikeSequence(cell)));
}

/** By content alone. Whatever fits nothing is left to the FASTA reader, which names the cause. */
export function detectFormat(text: string): Format {
  const head = text.trimStart().slice(0, HEAD);
  const firstHeader = head.search(/^[ \t]*>/m);
  const above = firstHeader < 0 ? head : head.slice(0, firstHeader);
  if (/^<(?:\?xml|data\b)/.test(head)) return 'xml';
  const marked = MARKS.find(([, mark]) => mark.test(above));
  if (marked) return marked[0];

  const lines: Line[] = [];
  for (const line of contentLines(head)) if (lines.push(line) === SAMPLE_LINES) break;
  if (
    /^\s*(?:\[\s*)?\{\s*"/.test(
      lines
        .slice(0, 3)
        .map((line) => line.text)
        .join(''),
    )
  )
    return 'json';
  const opening = lines.findIndex(({ text }) => /^\s*[>@]/.test(text));
  const top = opening < 0 ? lines : lines.slice(0, opening);
  const isHeader = (line: Line): boolean =>
    cellsIn(line).some((cell) => isSequenceName(cell) || cell === 'position');
  // A lone "Sequence" above a FASTA header is a title, not a column.
  if (
    top.some(
      (line) =>
        isHeader(line) && (opening < 0 ? !line.text.includes(':') : cellsIn(line).length > 1),
    )
  )
    return 'table';

  const starts = (mark: string): boolean =>
    lines.some(({ text }) => text.trimStart().startsWith(mark));
  if (lines[opening]?.text.trimStart().startsWith('@') && (opening === 0 || starts('+')))
    return 'fastq';
  const fitting = ROWS.find(([, fits]) => {
    const first = lines.findIndex(fits);
    return first >= 0 && first < 10 && lines.filter(fits).length * 2 >= lines.length - first;
  });
  const hasSequence = lines.some((line) =>
    cellsIn(line).some((cell) => looksLikeSequence(cell, 15)),
  );
  if (fitting && !hasSequence) return fitting[0];
  return firstHeader < 0 && lines.length > 0 && isTable(head, lines) ? 'table' : 'fasta';
}
