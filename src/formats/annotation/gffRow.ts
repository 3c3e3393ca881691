// What one row of a GFF3 or GTF file says, as GENCODE, Ensembl, RefSeq and MANE write it.

import type { Transcript, TranscriptCaveat } from '../../bio/record.ts';
import type { Strand } from '../../bio/sequence.ts';

export function unescape(value: string): string {
  if (!value.includes('%')) return value;
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

const patterns = new Map<string, RegExp>();

/** GFF3's `key=value;` and GTF's `key "value";`. A whole genome has millions, so only one is read. */
export function attribute(column: string, key: string): string | undefined {
  if (!column.includes(key)) return undefined;
  let pattern = patterns.get(key);
  if (!pattern) patterns.set(key, (pattern = new RegExp(`(?:^|;)[ "]*${key}[= ]([^;]*)`)));
  const value = pattern.exec(column)?.[1].replaceAll('"', '').trim();
  return value === '' ? undefined : value;
}

function firstOf(column: string, ...keys: string[]): string | undefined {
  for (const key of keys) {
    const value = attribute(column, key);
    if (value) return unescape(value);
  }
  return undefined;
}

export type Names = Pick<Transcript, 'gene' | 'geneId' | 'tag' | 'aliases' | 'noncoding'> & {
  /** The id to show, where the row that the exons point to has another. */
  id?: string;
  version?: string;
};

const NONCODING = /RNA$|pseudogene|retained_intron|processed_transcript|CDS_not_defined/;
const OTHER_ID = /(?:RefSeq|Ensembl|GenBank):((?:[NX][MR]_|ENS[A-Z]*T)\d+(?:\.\d+)?)/gi;

/** The names on a transcript's row, which a GTF repeats on each exon. */
export function namesIn(column: string, type: string): Names {
  const biotype =
    firstOf(
      column,
      'transcript_type',
      'transcript_biotype',
      'biotype',
      'gene_type',
      'gene_biotype',
    ) ?? type;
  const tags =
    column.match(/MANE(?:[_ ]|%20)Select|Ensembl[_ ]canonical|RefSeq(?:[_ ]|%20)Select/g) ?? [];
  const aliases = Array.from(column.matchAll(OTHER_ID), (match) => match[1]);
  return {
    id: firstOf(column, 'transcript_id'),
    version:
      firstOf(column, 'transcript_version') ??
      (/transcript:ENS/.test(column) && !/^exon$/i.test(type)
        ? firstOf(column, 'version')
        : undefined),
    gene: firstOf(column, 'gene_name', 'gene'),
    geneId: /GeneID:(\d+)/.exec(column)?.[1] ?? firstOf(column, 'gene_id'),
    tag: tags.some((tag) => tag.startsWith('MANE'))
      ? 'MANE Select'
      : tags.length > 0
        ? 'canonical'
        : undefined,
    aliases: aliases.length > 0 ? aliases : undefined,
    noncoding: (NONCODING.test(biotype) && biotype !== 'mRNA') || undefined,
  };
}

const NOT_FOUND: [string, TranscriptCaveat][] = [
  ['mRNA_start_NF', 'start'],
  ['mRNA_end_NF', 'end'],
  ['cds_start_NF', 'cdsStart'],
  ['cds_end_NF', 'cdsEnd'],
];
const MAY_HAVE_CAVEATS = /_NF|partial|RefSeq transcript/;
/** RefSeq's note on a transcript that differs from the genome by more than substitutions. */
const MISALIGNED = /RefSeq transcript [^;]*(?:frameshift|indel|aligns at)/;

/** `coding` says whether the row is a part of the coding sequence. */
export function caveatsIn(column: string, strand: Strand, coding: boolean): TranscriptCaveat[] {
  if (!MAY_HAVE_CAVEATS.test(column)) return [];
  const caveats = NOT_FOUND.filter(([tag]) => column.includes(tag)).map(([, caveat]) => caveat);
  if (MISALIGNED.test(column)) caveats.push('gapped');
  const [start, end] = coding ? (['cdsStart', 'cdsEnd'] as const) : (['start', 'end'] as const);
  if (column.includes('start_range=')) caveats.push(strand === '+' ? start : end);
  if (column.includes('end_range=')) caveats.push(strand === '+' ? end : start);
  // A GTF does not say which end, and a gap inside a partial transcript is marked in no other way.
  if (attribute(column, 'partial') === 'true' && !column.includes('Parent='))
    caveats.push(start, end);
  return caveats;
}
