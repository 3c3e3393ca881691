import type { SequenceRecord } from '../bio/record.ts';
import type { Analysis } from '../inference/models/types.ts';
import { METHODS } from './methods/table.ts';
import type { Result } from './types.ts';

/** A record and its results as `predict` writes them. */
export interface Prediction extends Partial<Record<Analysis, unknown>> {
  id: string;
  length: number;
  sequence: string;
  /** `id@version` of the model that ran. */
  models: Partial<Record<Analysis, string>>;
  warnings: string[];
}

function fieldOf<A extends Analysis>({ analysis, value }: Result<A>, length: number): unknown {
  return METHODS[analysis].toJson(value, length);
}

export function toPrediction(record: SequenceRecord, results: readonly Result[]): Prediction {
  const { id, sequence } = record;
  const { length } = sequence;
  const byAnalysis = <T>(pick: (result: Result) => T): Partial<Record<Analysis, T>> =>
    Object.fromEntries(results.map((result) => [result.analysis, pick(result)]));
  return {
    id,
    length,
    sequence,
    models: byAnalysis(({ model }) => `${model.id}@${model.version}`),
    warnings: [...new Set([record, ...results].flatMap(({ warnings }) => warnings))],
    ...byAnalysis((result) => fieldOf(result, length)),
  };
}
