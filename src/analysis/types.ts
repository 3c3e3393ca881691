import type { Structure } from '../bio/pairs.ts';
import type { SequenceRecord } from '../bio/record.ts';
import type { Strand } from '../bio/sequence.ts';
import type { Reactivity, Splice } from '../bio/tracks.ts';
import type { Analysis } from '../inference/models/types.ts';

/** What each analysis gives. Per-base arrays follow the sequence as given, on either strand. */
export interface Values {
  reactivity: Reactivity;
  structure: Structure;
  splice: Splice;
}

/** What each analysis can be told. Whatever is left out takes its default. */
export interface Options {
  reactivity: Record<string, never>;
  structure: Record<string, never>;
  splice: { strand?: Strand; usage?: boolean };
}

export interface Request<A extends Analysis = Analysis> {
  analysis: A;
  record: SequenceRecord;
  /** A catalogue id; the analysis's default model if left out. */
  model?: string;
  options?: Options[A];
}

export interface Result<A extends Analysis = Analysis> {
  analysis: A;
  /** The model that ran. Banded folding stands in for a structure network on long input. */
  model: { id: string; version: string };
  value: Values[A];
  warnings: string[];
}
