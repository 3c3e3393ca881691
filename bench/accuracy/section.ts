import type { ModelLibrary } from '../../src/analysis/library.ts';
import type { SequenceRecord } from '../../src/bio/record.ts';
import { cleanSequence } from '../../src/formats/clean.ts';

export interface Options {
  library: ModelLibrary;
  /** The set of Ribonanza profiles: `valid` or `test`. */
  split: string;
  /** The most sequences to predict. */
  limit: number;
  model?: string;
  /** A folder that keeps Pangolin's answers between runs. */
  work?: string;
}

export type Section = (options: Options) => Promise<object>;

export function recordOf({ id, sequence }: { id: string; sequence: string }): SequenceRecord {
  return { id, ...cleanSequence([{ text: sequence, number: 1 }]) };
}

/** At most `limit` items, at even steps, since a set's rows are grouped by their source. */
export function spread<Item>(items: readonly Item[], limit: number): Item[] {
  const length = Math.min(items.length, limit);
  return Array.from({ length }, (_, k) => items[Math.floor((k * items.length) / length)]);
}
