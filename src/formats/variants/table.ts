import Papa from 'papaparse';
import type { Strand } from '../../bio/sequence.ts';
import type { VariantRow } from '../../bio/variant.ts';
import { variantRow } from '../../bio/variantNotation.ts';
import { checkCount } from '../limits.ts';
import { FormatError, quote } from '../problem.ts';
import { linesOf } from '../text.ts';
import { alleleRows } from './cells.ts';

/** Each column's names, best first, in lower case and without punctuation. */
const NAMES = {
  chrom: ['chrom', 'chr', 'chromosome', 'contig', 'seqname', 'seqnames'],
  pos: ['pos', 'positionvcf', 'position', 'startposition', 'start'],
  ref: ['ref', 'referenceallelevcf', 'referenceallele', 'refallele', 'reference'],
  alt: [
    'alt',
    'alternateallelevcf',
    'alternateallele',
    'altallele',
    'alternativeallele',
    'alternate',
    'alternative',
    'tumorseqallele2',
  ],
  notation: ['hgvs', 'hgvsg', 'hgvsc', 'variant', 'variants', 'mutation'],
  id: ['id', 'variantid', 'rsid', 'name'],
  gene: ['gene', 'genesymbol', 'symbol', 'hugosymbol'],
  strand: ['strand', 'genestrand'],
};
type Column = keyof typeof NAMES;

const ALLELE_COLUMNS = ['pos', 'ref', 'alt'] as const;
const DELIMITERS = ['\t', ',', ';', '|', ' '];
/** How far down a header may lie, under titles and notes. */
const HEADER_LINES = 50;
const STRANDS = new Map<string, Strand>([
  ...['+', '1', '+1', 'plus', 'forward'].map((name) => [name, '+'] as const),
  ...['-', '\u2212', '-1', 'minus', 'reverse'].map((name) => [name, '-'] as const),
]);

export interface Header {
  line: number;
  delimiter: string;
  names: string[];
  /** -1 for a column that is absent. */
  columns: Record<Column, number>;
}

function headerOf(text: string, line: number, delimiter: string): Header {
  const content = delimiter === ' ' ? text.trim().replace(/ +/g, ' ') : text;
  const [cells = []] = Papa.parse<string[]>(content, { delimiter }).data;
  const names = cells.map((cell) => cell.toLowerCase().replace(/[^a-z\d]/g, ''));
  const find = (known: string[]): number =>
    known.map((name) => names.indexOf(name)).find((index) => index >= 0) ?? -1;
  const entries = Object.entries(NAMES).map(([column, known]) => [column, find(known)]);
  return { line, delimiter, names, columns: Object.fromEntries(entries) as Header['columns'] };
}

export const hasAlleles = ({ columns }: Header): boolean =>
  ALLELE_COLUMNS.every((column) => columns[column] >= 0);

/** Undefined if the text is no table. Throws if it is one that lacks a column. */
export function findHeader(text: string): Header | undefined {
  const candidates: Header[] = [];
  for (const line of linesOf(text)) {
    if (/^"?##/.test(line.text)) continue;
    candidates.push(...DELIMITERS.map((delimiter) => headerOf(line.text, line.number, delimiter)));
    if (candidates.length >= HEADER_LINES * DELIMITERS.length) break;
  }
  // A title such as "BRCA1 variants" is not a header with spaces between its columns.
  const header =
    candidates.find(hasAlleles) ??
    candidates.find(({ columns, delimiter }) => columns.notation >= 0 && delimiter !== ' ');
  if (header) return header;
  for (const { columns, line } of candidates) {
    const missing = ALLELE_COLUMNS.filter((column) => columns[column] < 0);
    if (missing.length + Number(columns.chrom < 0) > 2 || missing.length === 3) continue;
    throw new FormatError(
      `The table has no ${missing.join(' or ').toUpperCase()} column. It needs CHROM, POS, REF ` +
        'and ALT, or one column named "variant" or "HGVS".',
      line,
    );
  }
  return undefined;
}

function rowsOf(cells: string[], line: number, header: Header): VariantRow[] {
  const cell = (column: Column): string => cells[header.columns[column]] ?? '';
  const strand = STRANDS.get(cell('strand').toLowerCase());
  const about = {
    line,
    ...(cell('id') && cell('id') !== '.' && { id: cell('id') }),
    ...(cell('gene') && { gene: cell('gene') }),
    ...(strand && { strand }),
  };
  if (!hasAlleles(header)) return [variantRow({ text: cell('notation'), ...about })];
  if (cells.slice(header.names.length).some(Boolean)) {
    const text = cells.join(header.delimiter);
    const error = `The row has more cells than the header. Put quotes round a cell that holds ${quote(header.delimiter)}.`;
    return [{ text, line, error }];
  }
  const chrom = header.columns.chrom < 0 ? undefined : cell('chrom');
  return alleleRows({ chrom, pos: cell('pos'), ref: cell('ref'), alt: cell('alt') }, about);
}

export function readTable(
  text: string,
  header: Header,
  fileName?: string,
): { rows: VariantRow[]; warnings: string[] } {
  const { delimiter, names, columns } = header;
  // A title may have a stray quote, so only what follows the header is parsed.
  let start = 0;
  for (let line = 0; line < header.line; line++)
    start = text.indexOf('\n', start) + 1 || text.length;
  let body = text.slice(start);
  if (delimiter === ' ') body = body.replace(/ +/g, ' ').replace(/^ /gm, '');

  const rows: VariantRow[] = [];
  let next = header.line + 1;
  Papa.parse<string[]>(body, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      const line = next;
      next += data.join('').split('\n').length;
      if (errors.some(({ code }) => code === 'MissingQuotes')) {
        throw new FormatError('A quote is opened here and never closed.', line);
      }
      const cells = data.map((cell) =>
        cell
          .trim()
          .replace(/^=?"(.*)"$/, '$1')
          .replace(/^'/, ''),
      );
      const isRepeatedHeader = names[columns.ref] === cells[columns.ref]?.toLowerCase();
      // A full row that starts with # is data, such as sample #1.
      const isRemark =
        /^(?:#|```)/.test(cells[0]) && !cells[Math.max(columns.alt, columns.notation, 1)];
      if (!cells.some(Boolean) || isRemark) return;
      if (hasAlleles(header) && isRepeatedHeader) return;
      rows.push(...rowsOf(cells, line, header));
      checkCount(rows.length, fileName);
    },
  });
  const ambiguous = hasAlleles(header) && names[columns.pos] === 'start';
  return { rows, warnings: ambiguous ? ['The column "start" was read as counting from 1.'] : [] };
}
