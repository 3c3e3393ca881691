import type { Structure } from '../../bio/pairs.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import type { Strand } from '../../bio/sequence.ts';
import type { Reactivity, Splice } from '../../bio/tracks.ts';

export interface Model {
  id: string;
  version: string;
}

/** A value with the model that made it. An analysis's result fits as it is. */
export interface Predicted<Value> {
  model: Model;
  value: Value;
}

export interface Results {
  reactivity?: Predicted<Reactivity>;
  structure?: Predicted<Structure>;
  splice?: Predicted<Splice>;
}

/** The analyses that were asked for, each with its model. They fix the columns of a table. */
export type Models = Partial<Record<keyof Results, Model>>;

/** A record with what was predicted for it. */
export interface RecordResults {
  record: SequenceRecord;
  results: Results;
  /** The strand of the record that the splice model read; plus if left out. */
  strand?: Strand;
}

export function modelOf({ model }: { model: Model }): string {
  return `${model.id}@${model.version}`;
}

/** Four decimals, without trailing zeros. */
export function formatValue(value: number, missing = ''): string {
  return Number.isFinite(value) ? String(Math.round(value * 1e4) / 1e4) : missing;
}

/** For formats in which a space ends the name. */
export function oneWord(id: string): string {
  return id.replace(/[\s\p{Cc}]+/gu, '_');
}
