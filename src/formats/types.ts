import type { PlacedTranscript, SequenceRecord } from '../bio/record.ts';

/** Something that could not be read. `message` names the cause; `line` is 1-based. */
export interface Problem {
  message: string;
  line?: number;
  /** The record that was lost to it, if it had a name. */
  id?: string;
}

export interface ReadOptions {
  /** Takes each bare line as a sequence of its own. By default they are joined, with a note. */
  separateLines?: boolean;
}

/** A reader never throws on bad input: one bad record is a problem, and the rest are kept. */
export interface Reading {
  records: SequenceRecord[];
  problems: Problem[];
  /** Remarks on the input as a whole. */
  warnings: string[];
  /** From a BED or GFF file with no sequences of its own: for `attachAnnotation`. */
  annotation?: PlacedTranscript[];
  /** Bare lines were joined, which `separateLines` would keep apart. */
  joinedLines?: true;
}
