import type { EmbeddingMap, ScoredAlignment } from '../embeddings.ts';
import type { Result } from '../types.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { modelOf, oneWord } from '../../formats/export/values.ts';
import type { LabelColumn } from '../../formats/table/labels.ts';
import { toCsv, type Cell } from '../../app/components/published/csv.ts';
import { lettersOf } from '../../app/components/published/letters.ts';

type Embedded = Result<'embedding'>;

const BASE_COLUMNS = ['id', 'model', 'position', 'base'];

const dimensions = (vector: Float32Array): string[] => Array.from(vector, (_, k) => `dim${k + 1}`);

function baseCells({ id, sequence }: SequenceRecord, result: Embedded, at: number): Cell[] {
  return [id, modelOf(result), at + 1, sequence[at]];
}

export function meanCsv({ id }: SequenceRecord, result: Embedded): string {
  const { mean } = result.value;
  return toCsv([
    ['id', 'model', ...dimensions(mean)],
    [id, modelOf(result), ...mean],
  ]);
}

export function perBaseCsv(record: SequenceRecord, result: Embedded): string {
  const { mean, perBase, width } = result.value;
  return toCsv([
    [...BASE_COLUMNS, ...dimensions(mean)],
    ...Array.from(record.sequence, (_, at) => [
      ...baseCells(record, result, at),
      ...perBase.subarray(at * width, (at + 1) * width),
    ]),
  ]);
}

export function filledCsv(record: SequenceRecord, result: Embedded): string {
  return toCsv([
    [...BASE_COLUMNS, ...lettersOf(record.sequence).map((letter) => `probability of ${letter}`)],
    ...(result.value.filled ?? []).map(({ position, probabilities }) => [
      ...baseCells(record, result, position),
      ...probabilities,
    ]),
  ]);
}

export function likelihoodCsv(record: SequenceRecord, result: Embedded): string {
  const { logLikelihood = [], substitutions = [] } = result.value.likelihood ?? {};
  const scores = lettersOf(record.sequence).map((letter) => `score of ${letter}`);
  return toCsv([
    [...BASE_COLUMNS, 'log likelihood', ...scores],
    ...Array.from(logLikelihood, (value, at) => [
      ...baseCells(record, result, at),
      value,
      ...substitutions.slice(4 * at, 4 * at + 4),
    ]),
  ]);
}

/** `label` has a value for each point of the map. */
export function mapCsv(
  records: readonly SequenceRecord[],
  map: EmbeddingMap,
  label: LabelColumn,
): string {
  const { indices, means, components } = map;
  return toCsv([
    ['id', 'model', label.name, 'PC1', 'PC2', ...dimensions(means[0])],
    ...indices.map((index, point) => [
      ...[records[index].id, modelOf(map), label.values[point]],
      ...components.map(({ scores }) => scores[point]),
      ...means[point],
    ]),
  ]);
}

export function alignedFasta(
  pair: readonly SequenceRecord[],
  { rows }: ScoredAlignment,
  method: string,
): string {
  return pair.map(({ id }, k) => `>${oneWord(id)} aligned by ${method}\n${rows[k]}\n`).join('');
}
