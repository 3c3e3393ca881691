import type { Pair } from '../../bio/pairs.ts';
import type { PlacedTranscript, Transcript } from '../../bio/record.ts';
import type { Problem } from '../types.ts';

interface Measured {
  /** As the file gives it, so profiles of one RNA share it; else the file's name. */
  id: string;
  /** Cleaned as a record's is. Absent if the file has none, as in `.shape`. */
  sequence?: string;
  warnings: string[];
  /** A table row's other cells, such as `snr` and `reads`. */
  fields?: Record<string, string>;
}

export interface MeasuredReactivity extends Measured {
  kind: 'reactivity';
  /** One for each base of `sequence`, or from position 1 without one. NaN where unmeasured. */
  values: Float32Array;
  errors?: Float32Array;
  /** The reagent, if the file names it: `2A3`, `DMS`, `1M7` and so on. */
  probe?: string;
  /** What the file says of its scale. Reading never rescales or clips. */
  normalisation?: string;
  /** The number that the file gives to the first base of `sequence`, where that is not 1. */
  firstPosition?: number;
  /** The file has neither positions nor bases, so only an equal length places the values. */
  unnumbered?: boolean;
}

export interface KnownStructure extends Measured {
  kind: 'structure';
  length: number;
  /** A base may have several partners. */
  pairs: Pair[];
}

export interface KnownExons extends Measured {
  kind: 'exons';
  sequence: string;
  transcripts: Transcript[];
}

export type Measurement = MeasuredReactivity | KnownStructure | KnownExons;

export interface MeasurementOptions {
  /** The column or track that holds the reactivity, by its name or its number from 1. */
  column?: string;
}

export interface MeasurementReading {
  measurements: Measurement[];
  problems: Problem[];
  warnings: string[];
  /** From a BED or GFF file with no sequences of its own: for `attachAnnotation`. */
  annotation?: PlacedTranscript[];
  /** Nothing was read, because any of these could be the reactivity. Give one as `column`. */
  columns?: string[];
}
