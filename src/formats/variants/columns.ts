// The columns of a table of variants, as people and ClinVar, VEP, ANNOVAR and MAF files name them.

import Papa from 'papaparse';
import { FormatError } from '../problem.ts';
import { linesOf } from '../text.ts';

/** Each column's names, best first, in lower case and without punctuation. */
const NAMES = {
  chrom: ['chrom', 'chr', 'chromosome', 'contig', 'seqname', 'seqnames'],
  pos: ['pos', 'positionvcf', 'position', 'startposition', 'start'],
  end: ['end', 'endposition', 'stop'],
  ref: ['ref', 'referenceallelevcf', 'referenceallele', 'refallele', 'reference', 'usedref'],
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
  location: ['location'],
  allele: ['allele'],
  id: ['id', 'variantid', 'rsid', 'accession', 'name'],
  gene: [
    'gene',
    'genesymbol',
    'symbol',
    'hugosymbol',
    'genename',
    'genes',
    'generefgene',
    'geneid',
  ],
  transcript: [
    'transcript',
    'transcriptid',
    'refseq',
    'refseqid',
    'refseqtranscript',
    'manetranscript',
    'maneselect',
    'feature',
  ],
  build: [
    'build',
    'assembly',
    'ncbibuild',
    'genomebuild',
    'genome',
    'referencegenome',
    'genomeversion',
  ],
  strand: ['genestrand', 'transcriptstrand', 'strand'],
};
export type Column = keyof typeof NAMES;

/** Columns that hold a whole variant. A row may fill only one of them. */
const NOTATION = [
  'hgvs',
  'hgvsg',
  'hgvsc',
  'variant',
  'variants',
  'mutation',
  'cdnachange',
  'nucleotidechange',
  'mutationcds',
];
const TOOL_NOTATION = ['canonicalspdi', 'spdi', 'uploadedvariation'];
/** ClinVar's `Name` is a variant. In any other table it is a label. */
const CLINVAR = ['canonicalspdi', 'variationid', 'alleleids', 'grch38location', 'grch37location'];
/** In MAF, ICGC and UCSC tables, `strand` is that of the alleles and is plus for any gene. */
const ALLELE_STRAND = [
  'tumorseqallele2',
  'ncbibuild',
  'tumorsamplebarcode',
  'refucsc',
  'observed',
  'width',
];

const ALLELE_COLUMNS = ['pos', 'ref', 'alt'] as const;
const DELIMITERS = ['\t', ',', ';', '|', ' '];
/** How far down a header may lie, under titles and notes. */
const HEADER_LINES = 50;

export interface Header {
  line: number;
  delimiter: string;
  names: string[];
  /** -1 for a column that is absent. */
  columns: Record<Column, number>;
  /** The columns that may hold a whole variant, best first. */
  notation: number[];
}

function headerOf(text: string, line: number, delimiter: string): Header {
  const content = delimiter === ' ' ? text.trim().replace(/ +/g, ' ') : text;
  const [cells = []] = Papa.parse<string[]>(content, { delimiter }).data;
  const names = cells.map((cell) => cell.toLowerCase().replace(/[^a-z\d]/g, ''));
  const find = (known: string[]): number[] =>
    known.map((name) => names.indexOf(name)).filter((index) => index >= 0);
  const entries = Object.entries(NAMES).map(([column, known]) => [column, find(known).at(0) ?? -1]);
  const columns = Object.fromEntries(entries) as Header['columns'];
  if (names[columns.strand] === 'strand' && find(ALLELE_STRAND).length > 0) columns.strand = -1;
  const clinVar = find(CLINVAR).length > 0 || find(['genes', 'conditions']).length === 2;
  const notation = find([...NOTATION, ...(clinVar ? ['name'] : []), ...TOOL_NOTATION]);
  return { line, delimiter, names, columns, notation };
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
    candidates.find(({ notation, delimiter }) => notation.length > 0 && delimiter !== ' ');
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
