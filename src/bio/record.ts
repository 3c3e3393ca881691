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

export interface SequenceRecord {
  id: string;
  description?: string;
  /** Upper-case A, C, G, N, and T or U as the user spelled them. */
  sequence: string;
  /** What reading changed or left out, in words for the user. */
  warnings: string[];
  locus?: Locus;
  transcripts?: Transcript[];
}
