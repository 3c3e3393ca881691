import type { Range } from '../sequence.ts';
import type { Tissue } from '../tracks.ts';

export const OUTCOME_KINDS = [
  'exon-skipping',
  'intron-retention',
  'donor-shift',
  'acceptor-shift',
  'pseudoexon',
  'exon-inclusion',
  'site-loss',
  'site-gain',
  'none',
] as const;
export type OutcomeKind = (typeof OUTCOME_KINDS)[number];

export type ReadingFrame = 'in-frame' | 'frameshift' | 'start-lost' | 'stop-lost' | 'non-coding';

/** How far to each side of a variant its outcome is looked for. */
export const OUTCOME_DISTANCE = 500;

export interface OutcomeSite {
  kind: 'donor' | 'acceptor';
  /** 1-based, on the genome. A site within inserted bases has the position of a base beside them. */
  position: number;
  /** The same base in the record, 0-based. */
  index: number;
  /** Whether the transcript uses it. */
  annotated: boolean;
  ref: number;
  alt: number;
}

export interface PrematureStop {
  /** Counted from the start codon of the changed RNA. */
  codon: number;
  /** Whether it lies over 50 nt before the last junction; null if the transcript's end is unknown. */
  beforeLastJunction: boolean | null;
}

/** What a variant is predicted to do to one transcript. */
export interface SpliceOutcome {
  kind: OutcomeKind;
  /** Bases gained by the mature RNA: negative if lost, null if unknown. */
  nt: number | null;
  frame: ReadingFrame | null;
  /** Null if there is none, or if the reference ends before it. */
  stop: PrematureStop | null;
  sites: OutcomeSite[];
  /** By the largest change of its sites. A destroyed GT or AG is at least moderate. */
  evidence: 'weak' | 'moderate' | 'strong' | null;
  /** The tissue that changes most, whose scores the sites have. */
  tissue: Tissue;
  text: string;
  /** The changed transcript's exons in the record, where they are known. */
  exons?: Range[];
  /** Other outcomes that the same scores allow, the likeliest first. */
  alternatives: SpliceOutcome[];
}
