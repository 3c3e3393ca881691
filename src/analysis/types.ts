import type { Constraints } from '../bio/fold/problem.ts';
import type { Structure } from '../bio/pairs.ts';
import type { SequenceRecord } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import type { Reactivity, Splice } from '../bio/tracks.ts';
import type { Analysis } from '../inference/models/types.ts';
import type { Accessibility, AccessibilityOptions } from './methods/accessibility.ts';
import type { EmbeddingOptions, EmbeddingResult } from './methods/embedding.ts';
import type { Expression, ExpressionOptions } from './methods/expression.ts';
import type { Mpra, MpraOptions } from './methods/mpra.ts';

/** What each analysis gives. Per-base arrays follow the sequence as given, on either strand. */
export interface Values {
  reactivity: Reactivity;
  structure: Structure;
  splice: Splice;
  expression: Expression;
  mpra: Mpra;
  accessibility: Accessibility;
  embedding: EmbeddingResult;
}

/** What each analysis can be told. Whatever is left out takes its default. */
export interface Options {
  reactivity: Record<string, never>;
  /** Only a folding engine takes constraints. `span` is the furthest that partners may lie apart. */
  structure: { constraints?: Constraints; threshold?: number; span?: number };
  /** By default it reads the annotated strand, or else plus. */
  splice: { strand?: Strand; usage?: boolean };
  expression: ExpressionOptions;
  mpra: MpraOptions;
  accessibility: AccessibilityOptions;
  embedding: EmbeddingOptions;
}

export interface Request<A extends Analysis = Analysis> {
  analysis: A;
  record: SequenceRecord;
  /** A catalogue id; the analysis's default model if left out. */
  model?: string;
  /**
   * Analyses only this part, and the result counts from its start. Constraints still count along
   * the whole record, and splicing still reads the bases to either side.
   */
  region?: Range;
  options?: Options[A];
}

export interface ModelIdentity {
  id: string;
  /** The catalogue's. It ends in `+` and the start of each hash in `sha256`, if there are any. */
  version: string;
  /** The hashes of the files that ran, by name, where the catalogue pins none. */
  sha256?: Record<string, string>;
}

export interface Result<A extends Analysis = Analysis> {
  analysis: A;
  /** The model that ran. The folding engine stands in for a published network on long input. */
  model: ModelIdentity;
  value: Values[A];
  warnings: string[];
}
