import type { SequenceRecord } from '../../bio/record.ts';
import { lettersOf } from '../../bio/sequence.ts';
import type { Cell, CsvTable } from '../../formats/csv.ts';
import { modelOf } from '../../formats/export/values.ts';
import type { LabelColumn } from '../../formats/table/labels.ts';
import type { EmbeddingMap } from '../embeddings.ts';
import type { Result } from '../types.ts';
import { fromRows } from './columns.ts';

type Embedded = Result<'embedding'>;

const BASE_COLUMNS = ['id', 'model', 'position', 'base'];

const dimensions = (vector: Float32Array): string[] => Array.from(vector, (_, k) => `dim${k + 1}`);

function baseCells({ id, sequence }: SequenceRecord, result: Embedded, at: number): Cell[] {
  return [id, modelOf(result), at + 1, sequence[at]];
}

export function meanTable({ id }: SequenceRecord, result: Embedded): CsvTable {
  const { mean } = result.value;
  return fromRows([
    ['id', 'model', ...dimensions(mean)],
    [id, modelOf(result), ...mean],
  ]);
}

export function embeddingTable(record: SequenceRecord, result: Embedded): CsvTable {
  const { mean, perBase, width } = result.value;
  return fromRows([
    [...BASE_COLUMNS, ...dimensions(mean)],
    ...Array.from(record.sequence, (_, at) => [
      ...baseCells(record, result, at),
      ...perBase.subarray(at * width, (at + 1) * width),
    ]),
  ]);
}

export function maskedTable(record: SequenceRecord, result: Embedded): CsvTable {
  return fromRows([
    [...BASE_COLUMNS, ...lettersOf(record.sequence).map((letter) => `probability of ${letter}`)],
    ...(result.value.filled ?? []).map(({ position, probabilities }) => [
      ...baseCells(record, result, position),
      ...probabilities,
    ]),
  ]);
}

export function likelihoodTable(record: SequenceRecord, result: Embedded): CsvTable {
  const { logLikelihood = [], substitutions = [] } = result.value.likelihood ?? {};
  const scores = lettersOf(record.sequence).map((letter) => `score of ${letter}`);
  return fromRows([
    [...BASE_COLUMNS, 'log likelihood', ...scores],
    ...Array.from(logLikelihood, (value, at) => [
      ...baseCells(record, result, at),
      value,
      ...substitutions.slice(4 * at, 4 * at + 4),
    ]),
  ]);
}

/** `label` has a value for each point of the map. */
export function mapTable(
  records: readonly SequenceRecord[],
  map: EmbeddingMap,
  label: LabelColumn,
): CsvTable {
  const { indices, means, components } = map;
  return fromRows([
    ['id', 'model', label.name, 'PC1', 'PC2', ...dimensions(means[0])],
    ...indices.map((index, point) => [
      ...[records[index].id, modelOf(map), label.values[point]],
      ...components.map(({ scores }) => scores[point]),
      ...means[point],
    ]),
  ]);
}
