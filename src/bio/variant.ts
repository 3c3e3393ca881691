import type { Transcript } from './record.ts';
import type { Range, Strand } from './sequence.ts';

/**
 * As in a VCF: `pos` is 1-based, neither allele is empty, and both are on the genome's plus strand.
 * A record without genome coordinates is its own chromosome.
 */
export interface Variant {
  chrom: string;
  pos: number;
  ref: string;
  alt: string;
}

/** A position as it was written. Only transcripts have the last two parts, as in `c.*12+1`. */
export interface Point {
  position: number;
  afterStop?: boolean;
  intronic?: number;
}

/** A variant as the user gave it, before it has met a reference. */
export interface VariantDescription {
  /** The chromosome, record, transcript or gene that it names, outermost first. */
  names: string[];
  /** HGVS's letter for the numbering. Without one, positions count along the record if they can. */
  numbering?: 'g' | 'c' | 'n';
  /** The genome build that it, its row or its file names. */
  assembly?: string;
  /** It is written like 5382insC or 185delAG, which count from an old start of their own. */
  legacy?: boolean;
  first: Point;
  /** Left out if the length of `ref` decides. */
  last?: Point;
  /** An insertion goes after `first`. A deletion replaces with nothing. */
  edit: 'replace' | 'insert' | 'duplicate' | 'invert' | 'keep';
  /** The bases said to be there, if they were stated. */
  ref?: string;
  alt: string;
}

/** One variant of a file or a list, whether or not it could be understood. */
export interface VariantRow {
  /** As it was written. */
  text: string;
  line?: number;
  id?: string;
  gene?: string;
  transcript?: string;
  /** The gene's strand on the genome. */
  strand?: Strand;
  description?: VariantDescription;
  /** Why there is no description. */
  error?: string;
  /** It is a symbolic allele or a reference block: nothing to score, and no fault. */
  symbolic?: boolean;
}

export interface Placement {
  variant: Variant;
  /** Where REF lies in its record. */
  range: Range;
}

/** The one spelling of a haplotype: shared bases trimmed, and an indel at its leftmost place. */
export interface NormalVariant extends Placement {
  /** How many bases further along the plus strand the same insertion or deletion could lie. */
  slide: number;
}

export interface PlacedVariant extends Placement {
  /** The index of its record. */
  record: number;
  /** The transcript by which it was numbered or, once it is scored, that of its first gene. */
  transcript?: Transcript;
  /** What had to be assumed. */
  warnings?: string[];
}

/** Costs one variant, and no other. The message is for the user. */
export class VariantError extends Error {
  override readonly name = 'VariantError';
}

/** An allele that spells out no bases. */
export class SymbolicAlleleError extends VariantError {}

export const MAX_ALLELE_LENGTH = 5000;

/** As in `chr17-41276135-T-C`. */
export function formatVariant({ chrom, pos, ref, alt }: Variant): string {
  return `${chrom}-${pos}-${ref}-${alt}`;
}

/** The user's text, cut to fit a message. */
export function shorten(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
