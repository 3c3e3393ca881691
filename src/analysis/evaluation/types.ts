import type { Pair } from '../../bio/pairs.ts';
import type { SequenceRecord, Transcript } from '../../bio/record.ts';
import type { Strand } from '../../bio/sequence.ts';
import type { Probe } from '../../bio/tracks.ts';
import type { Normalisation } from '../../formats/measurements/normalisations.ts';
import type {
  KnownExons,
  KnownStructure,
  MeasuredReactivity,
} from '../../formats/measurements/types.ts';
import type { Scores } from '../../metrics/metric.ts';
import type { MainAnalysis, MainResult, RunSpec } from '../request.ts';
import type { Placement } from './placement.ts';

/** What each analysis is scored against. */
export interface Measurements {
  reactivity: MeasuredReactivity;
  structure: KnownStructure;
  splice: KnownExons;
}

/** A measurement, and the record whose prediction it tests. */
export interface EvaluationCase<A extends MainAnalysis = MainAnalysis> {
  record: SequenceRecord;
  measurement: Measurements[A];
  /** How many of the record's bases come before the measurement's first. Found if left out. */
  offset?: number;
}

/** A result whose value is on the whole record's axis. `region` is the part that was predicted. */
export type Predicted<A extends MainAnalysis> = Pick<MainResult<A>, 'value'> & Partial<RunSpec<A>>;

export interface Settings {
  normalisation?: Normalisation;
}

/** One measurement beside its prediction, on the record's axis. */
export interface Sample {
  id: string;
  /** What tells it from the record's other samples, such as its probe. */
  facts: Record<string, string>;
  /** How it was matched, and what was left out. */
  warnings: string[];
}

export interface ReactivitySample extends Sample {
  sequence: string;
  /** The model's output that stands for the probe. */
  track: Probe;
  predicted: Float32Array;
  /** Normalised but not clipped; NaN where nothing was measured. */
  measured: Float32Array;
  /** 1 or 0 for each base, if the record has a structure of its own. */
  paired?: Float32Array;
}

export interface StructureSample extends Sample {
  sequence: string;
  called: Pair[];
  known: Pair[];
  expectedF1: number;
  /** The probability of each pair that the model lists, and 1 where that pair is known. */
  candidates: Labelled;
  /** Each base's probability of being paired, and 1 where it is. */
  bases: Labelled;
}

export interface SpliceSample extends Sample, Labelled {
  transcripts: Transcript[];
}

/** Scores, and labels of 0 or 1. NaN on either side leaves an item out. */
export interface Labelled {
  predicted: Float32Array;
  observed: Float32Array;
}

export interface Samples {
  reactivity: ReactivitySample;
  structure: StructureSample;
  splice: SpliceSample;
}

/** It has no points where it is undefined. */
export interface Curve {
  x: number[];
  y: number[];
  thresholds: number[];
}

export interface Point {
  label: string;
  x: number;
  y: number;
  category?: string;
}

export interface Plots {
  roc: Curve;
  precisionRecall: Curve;
  /** The fraction of positives, which is the precision of guessing. */
  prevalence?: number;
  /** An even selection of `pointCount` points, where there are too many to draw. */
  points: Point[];
  pointCount: number;
}

export interface CalibrationBin {
  from: number;
  to: number;
  pairs: number;
  /** The pairs' mean probability, and the fraction of them that are known. */
  predicted: number;
  observed: number;
}

export interface Breakdown {
  probes?: Record<string, Scores>;
  calibration?: CalibrationBin[];
}

/** How one analysis is scored. One sample and a whole batch go through the same code. */
export interface Evaluator<A extends MainAnalysis> {
  kind: Measurements[A]['kind'];
  /** The strands that must be predicted, for an analysis that has strands. */
  strands?: (measurement: Measurements[A]) => Strand[];
  sample: (
    testCase: EvaluationCase<A>,
    at: Placement,
    predicted: Predicted<A>,
    settings: Settings,
  ) => Samples[A];
  score: (samples: readonly Samples[A][]) => Scores;
  breakdown?: (samples: readonly Samples[A][]) => Breakdown;
  plots: (samples: readonly Samples[A][]) => Plots;
}
