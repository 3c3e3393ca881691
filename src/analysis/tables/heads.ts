import type { HeadResult } from '../heads.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import type { Prediction } from '../../finetune/head/head.ts';
import type { LabelTask } from '../../finetune/task.ts';
import { csvText } from './main.ts';
import { modelOf } from '../../formats/export/values.ts';
import { callOf, formatOutput, outputLabels, outputsOf } from '../../finetune/head/outputs.ts';

const csv = (header: string[], rows: (string | number)[][]): string =>
  [header.map(csvText), ...rows].map((cells) => `${cells.join(',')}\n`).join('');

function headersOf(task: LabelTask): string[] {
  if (task.type === 'regression') return [task.name];
  return outputLabels(task).map((label) => `${task.name}: probability of ${label}`);
}

/** A row for the sequence, for each base or for each pair. Positions count from 1. */
export function predictionCsv(
  { id, sequence }: SequenceRecord,
  prediction: Prediction,
  model: HeadResult['model'],
): string {
  const { task } = prediction;
  const outputs = outputsOf(prediction);
  const bases = [...sequence];
  const write = (header: string[], items: (string | number)[][]): string =>
    csv(
      [...header, ...headersOf(task).map((name) => `${name} (${modelOf({ model })})`)],
      items.map((cells, k) => [...cells, ...outputs.map(({ values }) => formatOutput(values[k]))]),
    );
  if (task.level === 'sequence') return write(['id'], [[csvText(id)]]);
  if (task.level === 'base')
    return write(
      ['position', 'base'],
      bases.map((base, k) => [k + 1, base]),
    );
  return write(
    ['i', 'j'],
    bases.flatMap((_, i) => bases.slice(i + 1).map((_, k) => [i + 1, i + k + 2])),
  );
}

/** A row for each record, with every sequence-level task. A string says why there is no result. */
export function recordsCsv(
  records: readonly SequenceRecord[],
  tasks: readonly LabelTask[],
  results: readonly (HeadResult | string)[],
): string {
  const header = tasks.flatMap((task) => [
    ...(task.type === 'regression' ? [] : [task.name]),
    ...headersOf(task),
  ]);
  const rows = results.map((result, k) => {
    const id = csvText(records[k].id);
    if (typeof result === 'string') return [id, ...header.map(() => ''), '', csvText(result)];
    const cells = result.predictions.flatMap((prediction) => [
      ...(prediction.task.type === 'regression' ? [] : [csvText(callOf(prediction))]),
      ...Array.from(prediction.values, formatOutput),
    ]);
    return [id, ...cells, csvText(modelOf(result)), csvText(result.warnings.join(' '))];
  });
  return csv(['id', ...header, 'model', 'note'], rows);
}
