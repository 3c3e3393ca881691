import { BETA_GLOBIN } from '../src/app/shell/examples/betaGlobin.ts';
import { onStrand } from '../src/bio/sequence.ts';
import { seededSequence } from './sequences.ts';

/** An invented chromosome with beta-globin on its minus strand, from 3,001 to 5,006. */
export const CHROMOSOME =
  seededSequence(3000) + onStrand(BETA_GLOBIN.sequence, '-') + seededSequence(3000, 2);

/** c.92+1G>A, and the donor that it destroys. */
export const DONOR_VARIANT = { pos: 4664, ref: 'C', alt: 'T' };
export const DONOR = 4665;

export const EXONS = [
  [4665, 4806],
  [4312, 4534],
  [3201, 3461],
];
/** Without the stop codon, as in a GTF. */
export const CODING = [
  [4665, 4756],
  [4312, 4534],
  [3336, 3461],
];

export const regionFasta = (first: number, last: number, chrom = 'chr11'): string =>
  `>${chrom}:${first}-${last}\n${CHROMOSOME.slice(first - 1, last)}\n`;

export function gffRows(
  type: string,
  ranges: number[][],
  attributes: string,
  strand = '-',
  chrom = 'chr11',
): string {
  return ranges
    .map(
      ([first, last]) =>
        `${[chrom, 'test', type, first, last, '.', strand, '.', attributes].join('\t')}\n`,
    )
    .join('');
}

export function globinGtf(attributes = 'gene_id "HBB"; transcript_id "NM_000518.5";'): string {
  return (
    gffRows('exon', EXONS, attributes) +
    gffRows('CDS', CODING, attributes) +
    gffRows('stop_codon', [[3333, 3335]], attributes)
  );
}

export const vcfOf = (lines: (string | number)[][], ...meta: string[]): string =>
  ['##fileformat=VCFv4.2', ...meta, '#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO']
    .concat(
      lines.map(([chrom, pos, ref, alt, info = '.']) =>
        [chrom, pos, '.', ref, alt, '.', '.', info].join('\t'),
      ),
    )
    .map((line) => `${line}\n`)
    .join('');
