import type { Pair } from './pairs.ts';
import type { Range, Strand } from './sequence.ts';

/** Where a record lies on a genome. On the minus strand its first base is at `end - 1`. */
export interface Locus extends Range {
  chrom: string;
  strand: Strand;
  /** The genome build, such as GRCh38. */
  assembly?: string;
}

export const TRANSCRIPT_TAGS = ['MANE Select', 'canonical'] as const;

/**
 * What keeps positions from being numbered: the annotation lacks the transcript's or the coding
 * sequence's 5′ start or 3′ end, the transcript aligns to the genome with gaps, or its strand is
 * not given.
 */
export const TRANSCRIPT_CAVEATS = [
  'start',
  'end',
  'cdsStart',
  'cdsEnd',
  'gapped',
  'strand',
  'unread',
] as const;
export type TranscriptCaveat = (typeof TRANSCRIPT_CAVEATS)[number];

/**
 * In the record's own coordinates, with exons in ascending order on either strand. It is whole even
 * if the record holds only a part of it, so its ranges may lie outside the record.
 */
export interface Transcript {
  /** With its version, if that is known. */
  id: string;
  /** Other ids of the same transcript, such as a MANE transcript's RefSeq accession. */
  aliases?: string[];
  gene?: string;
  geneId?: string;
  /** Marks the transcript that stands for its gene. */
  tag?: (typeof TRANSCRIPT_TAGS)[number];
  caveats?: TranscriptCaveat[];
  /** The annotation says that it codes for no protein. Otherwise a missing `cds` is just unknown. */
  noncoding?: boolean;
  strand: Strand;
  exons: Range[];
  /** From the lowest coding base to the highest. */
  cds?: Range;
}

/** A transcript from an annotation file, in the coordinates of a chromosome or a named record. */
export interface PlacedTranscript extends Transcript {
  chrom: string;
  /** The genome build that the file names. */
  assembly?: string;
}

export interface SequenceRecord {
  id: string;
  description?: string;
  /** Upper-case A, C, G, N, and T or U as the user spelled them. */
  sequence: string;
  /** What reading changed or left out, in words for the user. */
  warnings: string[];
  locus?: Locus;
  transcripts?: Transcript[];
  /** The file says that this is a mature mRNA or a cDNA, which has no introns. */
  spliced?: boolean;
  /** The structure that came with the sequence, sorted by i. A base may have several partners. */
  pairs?: Pair[];
  /** A table row's other cells, by column name. */
  fields?: Record<string, string>;
}
