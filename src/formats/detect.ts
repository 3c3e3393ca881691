import { looksLikeLabel, looksLikeSequence } from './clean.ts';
import { isIcshapeRow } from './measurements/icshape.ts';
import { isBareValues, isShapeRow } from './measurements/shape.ts';
import { isBedGraph } from './measurements/tracks.ts';
import { cellsOf, isWholeNumber, parseNumber } from './numbers.ts';
import { CLUSTAL_HEADER } from './sequences/alignment.ts';
import { isSeq } from './sequences/seq.ts';
import { isSequenceName } from './table/columns.ts';
import { delimiterOf } from './table/delimited.ts';
import { contentLines, type Line } from './text.ts';

/**
 * `fasta` covers bare sequence, aligned FASTA and dot-bracket; `shape` any rows of positions and
 * numbers; `values` numbers with no positions; `track` wiggle and bedGraph.
 */
export type Format =
  | 'fasta'
  | 'fastq'
  | 'genbank'
  | 'embl'
  | 'alignment'
  | 'msf'
  | 'seq'
  | 'pdb'
  | 'mmcif'
  | 'ct'
  | 'bpseq'
  | 'bprna'
  | 'table'
  | 'json'
  | 'bed'
  | 'gff'
  | 'shape'
  | 'values'
  | 'track'
  | 'icshape'
  | 'rdat'
  | 'xml'
  | 'vcf'
  | 'sam';

const HEAD = 200_000;
const SAMPLE_LINES = 40;

/** Formats that announce themselves, on any line above the first FASTA header. */
const MARKS: [Format, RegExp][] = [
  ['alignment', /^ *(?:# ?STOCKHOLM|CLUSTAL )/m],
  ['msf', /^!![NA]A_MULTIPLE_ALIGNMENT|\bMSF: *\d+ .{0,120}\.\./m],
  ['mmcif', /^data_\S*\s[^]*^_(?:entry|entity|entity_poly|atom_site|audit_conform|cell)\./m],
  [
    'pdb',
    /^(?:HEADER {4}.{40}\d\d-[A-Z]{3}-\d\d| *SEQRES +\d+ |(?:ATOM {2}|HETATM)[ \d]{4}\d .{18}[ \d-]{3}\d\.\d{3})/m,
  ],
  ['track', /^ *(?:track\s.{0,500}type="?(?:bedGraph|wiggle_0)|(?:fixed|variable)Step\s+\w+=)/m],
  ['vcf', /^##fileformat=VCF|^#CHROM\tPOS\tID\t/m],
  ['sam', /^@(?:HD\tVN|SQ\tSN):/m],
  ['gff', /^##gff-version/m],
  ['rdat', /^(?:RDAT_VERSION|SEQPOS)\s/m],
  ['genbank', /^ *(?:LOCUS\s.{0,200} (?:bp|aa)\b|LOCUS {5}|ORIGIN *$|FEATURES +Location)/m],
  ['embl', /^ *(?:ID {3}.{0,200}(?:BP|AA)\.|SQ {3}Sequence)/im],
  ['bprna', /^#Name:.*\n+#Length:/m],
];

const COUNT_NAME = /^(?:reactivity|mutated|mutations|depth|coverage)$/i;

const isLetter = (cell = ''): boolean => /^\p{L}$/u.test(cell);

export const isCtRow = (cells: string[]): boolean =>
  cells.length >= 5 && isLetter(cells[1]) && [0, 2, 3, 4].every((k) => isWholeNumber(cells[k]));

export const isBpseqRow = (cells: string[]): boolean =>
  cells.length === 3 && isWholeNumber(cells[0]) && isLetter(cells[1]) && isWholeNumber(cells[2]);

export const isBedRow = ({ text }: Line): boolean =>
  /^ *[^\s,;]+(?:[ \t]+"?\d+(?:\.0+)?"?){2}(?:\s|$)/.test(text);

export const isGffRow = ({ text }: Line): boolean =>
  /^(?:[^\t]+\t){3}\d+\t\d+\t[^\t]+\t[-+.?]\t/.test(text);

/** ViennaRNA's reactivities look like BPSEQ for as long as they are whole, as 0 and -999 are. */
function hasReactivities(head: string): boolean {
  let found = 0;
  for (const line of contentLines(head)) {
    const cells = cellsOf(line);
    const value = cells.length === 3 && isLetter(cells[1]) ? parseNumber(cells[2]) : undefined;
    if (value !== undefined && !(Number.isInteger(value) && value > -2) && ++found > 1) return true;
  }
  return false;
}

/** Formats that are told by the shape of their rows. */
function formatOfRows(head: string, lines: readonly Line[]): Format | undefined {
  const rows = lines.map(cellsOf);
  const mostly = (fits: (cells: string[], k: number) => boolean): boolean => {
    const first = rows.findIndex(fits);
    return first >= 0 && first < 10 && rows.filter(fits).length * 2 >= rows.length - first;
  };
  // Under a header, counts of reads may look like a pair table.
  const named = rows
    .slice(0, 10)
    .some(
      (cells) =>
        cells.length === rows.at(-1)?.length && cells.some((cell) => COUNT_NAME.test(cell)),
    );
  if (mostly((_, k) => isGffRow(lines[k]))) return 'gff';
  if (!named && mostly(isCtRow)) return 'ct';
  if (!named && mostly(isBpseqRow) && !hasReactivities(head)) return 'bpseq';
  if (isBareValues(lines)) return 'values';
  if (mostly((_, k) => isIcshapeRow(lines[k]))) return 'icshape';
  if (isBedGraph(lines)) return 'track';
  // BED's chromosome may be a number too, but it repeats.
  const isBed = (k: number): boolean =>
    isBedRow(lines[k]) &&
    (/^\s*\d+\s+\d+\s+\d\d+\s*$/.test(lines[k].text) ||
      rows[k][0] === rows[k === 0 ? 1 : k - 1]?.[0]);
  if (mostly((cells, k) => isShapeRow(cells) && !isBed(k))) return 'shape';
  return mostly((_, k) => isBedRow(lines[k])) ? 'bed' : undefined;
}

/** Clustal under any first line, or under none: named rows with a line of conservation marks. */
function isClustal(head: string, lines: readonly Line[]): boolean {
  const rows = lines.map(({ text }) => text.trim().split(/\s+/));
  const named = rows.filter((words) => words.length <= 3 && /^[A-Za-z.~-]+$/.test(words[1] ?? ''));
  const marked = /^ +[*:.][*:. ]*$/m.test(head) && head.includes('*');
  const repeats = new Set(named.map(([name]) => name)).size * 2 <= named.length;
  const gapped = named.some((words) => words[1].includes('-'));
  if (CLUSTAL_HEADER.test(head) || /^Clustal Consensus /m.test(head))
    return named.some((words) => words[1].length >= 8 && !looksLikeLabel(words[1]));
  return named.length * 2 >= rows.length && named.length > 1 && (marked || (repeats && gapped));
}

const cellsIn = ({ text }: Line): string[] =>
  text.split(/[\t;,|]/).map((cell) => cell.replaceAll('"', ''));

/** A name and a sequence on each line. Names such as `wt` and `mut` are made of base codes too. */
function isNamedList(lines: readonly Line[]): boolean {
  const rows = lines.map(({ text }) => text.trim().split(/\s+/));
  return (
    rows.every((words) => words.length === 2 && looksLikeSequence(words[1])) &&
    (lines.every(({ text }) => /^\p{L}{2,6}\t\S{15}/u.test(text)) ||
      rows.some(
        ([name]) => /^\p{L}/u.test(name) && (looksLikeLabel(name) || !looksLikeSequence(name, 1)),
      ))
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
  if (isSeq(head)) return 'seq';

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
  if (firstHeader < 0 && isClustal(head, lines)) return 'alignment';
  const opening = lines.findIndex(({ text }) => /^\s*[>@]/.test(text));
  const top = opening < 0 ? lines : lines.slice(0, opening);
  const isHeader = (line: Line): boolean =>
    cellsIn(line).some((cell) => isSequenceName(cell) || /^position$/i.test(cell.trim()));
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
  const fitting = formatOfRows(head, lines);
  const hasSequence = lines.some((line) =>
    cellsIn(line).some((cell) => looksLikeSequence(cell, 15)),
  );
  if (fitting && !hasSequence) return fitting;
  return firstHeader < 0 && lines.length > 0 && isTable(head, lines) ? 'table' : 'fasta';
}
