import type { SequenceRecord } from '../../bio/record.ts';
import type { Bases, Range } from '../../bio/sequence.ts';
import type { Analysis, ModelInfo, Models } from '../../inference/models/types.ts';
import type { Task } from '../../inference/task.ts';
import type { Options, Values } from '../types.ts';

export interface MethodContext<A extends Analysis> {
  /** Not empty, and within the model's limit. */
  bases: Bases;
  /** What `bases` spells: the `region` of the `whole` record. */
  record: SequenceRecord;
  whole: SequenceRecord;
  region: Range;
  model: Models[A];
  info: ModelInfo<A>;
  options: Partial<Options[A]>;
  task: Task<Values[A]>;
  /** Tells the user something about this result. */
  warn: (message: string) => void;
}

/** How one analysis is done, whichever of its models does it. */
export interface Method<A extends Analysis> {
  /** Starts a sentence, as in "Splicing takes up to ...". */
  title: string;
  run(context: MethodContext<A>): Promise<Values[A]>;
  /** The analysis's field in the output of `predict`: plain numbers, and positions from 1. */
  toJson(value: Values[A], length: number): unknown;
  /** The model that takes over beyond another's limit, and what the user loses by it. */
  fallback?: { model: string; caveat: string };
}
