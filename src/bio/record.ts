import type { Pair } from './pairs.ts';
import type { Range, Strand } from './sequence.ts';

/** Where a record lies on a genome. On the minus strand its first base is at `end - 1`. */
export interface Locus extends Range {
  chrom: string;
  strand: Strand;
}

/** In the record's own coordinates, with exons in ascending order on either strand. */
export interface Transcript {
  id: string;
  gene?: string;
  strand: Strand;
  exons: Range[];
  /** From the lowest coding base to the highest. */
  cds?: Range;
}

/** A transcript from an annotation file, in the coordinates of a chromosome or a named record. */
export interface PlacedTranscript extends Transcript {
  chrom: string;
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
  /** The structure that came with the sequence, sorted by i. A base may have several partners. */
  pairs?: Pair[];
  /** A table row's other cells, by column name. */
  fields?: Record<string, string>;
}
