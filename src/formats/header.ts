import { assemblyIn } from '../bio/assembly.ts';
import type { Locus } from '../bio/record.ts';
import type { Strand } from '../bio/sequence.ts';

interface Region {
  chrom: string;
  first: number;
  last: number;
  strand: Strand;
}

/** `chromosome:GRCh38:11:5224864:5229995:-1` */
const ENSEMBL = /^[a-z_]+:[^:]*:([^:]+):(\d+):(\d+):(-?1)$/;
/** `range=chr1:11-20` (UCSC), `NC_000001.11:c20-11` (NCBI), `name::chr1:10-20(-)` (bedtools) */
const REGION =
  /(?:^|[=|:([])([\w.-]+)\|?:(c?)(\d[\d,]*)(?:-|–|\.\.)(\d[\d,]*)(\([+-]\)|:[+-]|\/rc)?(?![\w,-])/;
const MINUS = /(?:^|\s)(?:strand=-|\(-\))/;

function regionIn(header: string): Region | undefined {
  for (const word of header.split(/\s+/).filter((word) => word.length < 200)) {
    const ensembl = ENSEMBL.exec(word);
    if (ensembl) {
      const [, chrom, first, last, strand] = ensembl;
      return { chrom, first: +first, last: +last, strand: strand === '1' ? '+' : '-' };
    }
    const region = REGION.exec(word);
    if (!region) continue;
    const [, chrom, complement, from, to, suffix = ''] = region;
    const [a, b] = [from, to].map((digits) => Number(digits.replaceAll(',', '')));
    const minus = complement || a > b || /-|rc/.test(suffix) || MINUS.test(header);
    return { chrom, first: Math.min(a, b), last: Math.max(a, b), strand: minus ? '-' : '+' };
  }
  return undefined;
}

/** Whether a header places its sequence in a chromosome, other than as the whole of it. */
export function namesRegion(header: string): boolean {
  const region = regionIn(header);
  if (!region) return false;
  return region.chrom !== splitHeader(header).id || region.first > 1 || region.strand === '-';
}

/** Tools differ on whether the start is 0- or 1-based, so the sequence's length decides. */
export function locusInHeader(header: string, length: number): { locus?: Locus; warning?: string } {
  const region = regionIn(header);
  if (!region || !Number.isSafeInteger(region.last)) return {};
  const { chrom, first, last, strand } = region;
  const start = last - length;
  if (start >= 0 && (start === first - 1 || start === first)) {
    const assembly = assemblyIn(header);
    return { locus: { chrom, start, end: last, strand, ...(assembly && { assembly }) } };
  }
  const [span, actual] = [last - first + 1, length].map((bases) => bases.toLocaleString('en'));
  return {
    warning: `The header's ${chrom}:${first}-${last} spans ${span} nt but the sequence has ${actual}, so genome coordinates are not used.`,
  };
}

/** A header's first word is the id and the rest is the description. */
export function splitHeader(header: string): { id: string; description?: string } {
  const text = header.trim();
  const space = text.search(/\s/);
  if (space < 0) return { id: text };
  return { id: text.slice(0, space), description: text.slice(space).trim() };
}

const ENERGY = /^\s*(?:ENERGY|dG) ?= *\S+(?: +\[initially [^\]]{0,20}\])?/i;

/** RNAstructure and mfold write a structure's energy before its name. */
export const withoutEnergy = (title: string): string => title.replace(ENERGY, '');

/** A name for what a file leaves unnamed: the file's own, without folder and extensions. */
export function stemOf(fileName = ''): string {
  return fileName.replace(/^.*[\\/]/, '').replace(/(?:\.\w+)?(?:\.gz)?$/, '');
}
