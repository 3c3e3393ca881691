import type { SequenceRecord } from '../bio/record.ts';
import type { Analysis } from '../inference/models/types.ts';
import { METHODS } from './methods/table.ts';
import type { Result } from './types.ts';

/** A record and its results as `predict` writes them. */
export interface Prediction extends Partial<Record<Analysis, unknown>> {
  id: string;
  length: number;
  sequence: string;
  /** With `--region`, where `sequence` lies in its record: 1-based and inclusive. */
  region?: [number, number];
  /** `id@version` of the model that ran. */
  models: Partial<Record<Analysis, string>>;
  /** The hashes of model files that the catalogue does not pin, by `id/file`. */
  sha256?: Record<string, string>;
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
  const hashes = results.flatMap(({ model }) =>
    Object.entries(model.sha256 ?? {}).map(
      ([file, hash]) => [`${model.id}/${file}`, hash] as const,
    ),
  );
  return {
    id,
    length,
    sequence,
    models: byAnalysis(({ model }) => `${model.id}@${model.version}`),
    ...(hashes.length > 0 && { sha256: Object.fromEntries(hashes) }),
    warnings: [...new Set([record, ...results].flatMap(({ warnings }) => warnings))],
    ...byAnalysis((result) => fieldOf(result, length)),
  };
}
