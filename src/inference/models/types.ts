import type { Structure } from '../../bio/pairs.ts';
import type { Bases, Range } from '../../bio/sequence.ts';
import type { Reactivity, SpliceQuantity, TissueTracks } from '../../bio/tracks.ts';
import type { Runtime } from '../runtime/types.ts';
import type { Task } from '../task.ts';
import type { EmbeddingModel } from './embedding.ts';
import type { AccessibilityModel, ExpressionModel, WindowModel } from './fixedWindow.ts';

export interface ReactivityModel {
  predict(bases: Bases, task: Task): Promise<Reactivity>;
}

export interface StructureModel {
  /** Only a model that `takesSpan` reads it. */
  predict(bases: Bases, task: Task, options?: { span?: number }): Promise<Structure>;
}

export interface SpliceModel {
  /** How far to either side a base can change a score. */
  context: number;
  /** How much sequence it needs to either side, if it was trained to do without all its context. */
  flank?: number;
  /** The longest range that one call should be given, to bound its memory. */
  window: number;
  /** Tracks for a range of a sense-strand sequence, read in its context; N lies beyond its ends. */
  predict<Q extends SpliceQuantity>(
    bases: Bases,
    range: Range,
    quantities: readonly Q[],
    task: Task,
  ): Promise<Record<Q, TissueTracks>>;
  /**
   * Keeps the work done on `region`, for a model that can then score edits faster than by `predict`.
   * `expected` are the bases that the edits will change, if known, by which it plans what to keep.
   */
  editor?: (
    bases: Bases,
    region: Range,
    task: Task,
    expected?: readonly Range[],
  ) => Promise<SpliceEditor>;
  /** The longest region that `editor` should be given, to bound its memory. */
  stretch?: number;
}

export interface SpliceEditor {
  /** The scores of the region as it is. */
  reference: TissueTracks;
  /**
   * The scores of `replacement` when it stands in place of `range`, a part of the region: one set
   * for each member of an ensemble.
   */
  predict(range: Range, replacement: Bases, task: Task): Promise<TissueTracks[]>;
}

/** One interface an analysis, so that nothing downstream knows which model ran. */
export interface Models {
  reactivity: ReactivityModel;
  structure: StructureModel;
  splice: SpliceModel;
  expression: ExpressionModel;
  /** The outputs are those of `MPRA_ASSAYS`. */
  mpra: WindowModel;
  accessibility: AccessibilityModel;
  embedding: EmbeddingModel;
}

export type Analysis = keyof Models;

export interface ModelFile {
  name: string;
  bytes?: number;
  sha256?: string;
  /** Where a published file is downloaded from. */
  url?: string;
  /** What to do when the download fails, if not to open `url` by hand. */
  downloadAdvice?: string;
  /** Needed for only some of the model's outputs, and so fetched only when they are asked for. */
  optional?: true;
  /** Other names under which a weights folder may hold a file that serves in its place. */
  otherNames?: readonly string[];
}

/** What the catalogue knows of a model without loading its code. */
export interface ModelInfo<A extends Analysis = Analysis> {
  id: string;
  version: string;
  analysis: A;
  name: string;
  summary: string;
  origin: 'bundled' | 'published';
  /** The folder beside this file whose `model.ts` exports the model's `load`. */
  folder: string;
  files: readonly ModelFile[];
  /** What the optional files are, such as `usage networks`. */
  extras?: string;
  maxLength: number;
  /** Structure models: pairs over this probability are called. */
  threshold?: number;
  /** Structure models: what a crossing stem's probabilities must add up to, to be called. */
  knotSupport?: number;
  /** Structure models: it is a `FoldingEngine`, which takes constraints and calls nested pairs. */
  foldingEngine?: true;
  /** Structure models: it folds within a span, where others' longer pairs are dropped afterwards. */
  takesSpan?: true;
  /** Models that take a span: its default in a long RNA, where that is not the engine's. */
  band?: number;
  /** Splice models: the score of a base that is no site. */
  floor?: number;
  /** Embedding models: it also predicts masked bases. */
  predictsMasked?: true;
  /** About how large the download is, where a file's exact size is not known. */
  downloadBytes?: number;
  /** About how much memory a run takes, where that is worth saying beforehand. */
  memoryBytes?: number;
  /** The network is verified on seeded weights, but we have not run the published ones. */
  unverified?: true;
  /** The home page of a published model. */
  source?: string;
  licence: string;
  citation: string;
}

export interface LoadContext {
  info: ModelInfo;
  runtime: Runtime;
  /** One of `info.files`, checked against its hash. */
  read: (name: string) => Promise<Uint8Array>;
  /** Tells the user something about the model beside each of its results. */
  warn: (message: string) => void;
}

export type Loader<A extends Analysis> = (context: LoadContext) => Promise<Models[A]> | Models[A];

/**
 * The `check` that a model exports beside `load` if one of its files has no pinned hash. It rejects
 * unless the bytes can serve as the file of that name.
 */
export type Checker = (name: string, bytes: Uint8Array) => Promise<void> | void;
