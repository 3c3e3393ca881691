import type { SequenceRecord } from '../../bio/record.ts';
import type { Prediction } from '../../finetune/head/head.ts';
import { callOf, outputLabels, outputsOf } from '../../finetune/head/outputs.ts';
import type { LabelTask } from '../../finetune/task.ts';
import type { Curves } from '../../finetune/train/curves.ts';
import type { Cell, CsvTable } from '../../formats/csv.ts';
import { modelOf } from '../../formats/export/values.ts';
import type { HeadResult } from '../heads.ts';

function headersOf(task: LabelTask): string[] {
  if (task.type === 'regression') return [task.name];
  return outputLabels(task).map((label) => `${task.name}: probability of ${label}`);
}

/** A row for the sequence, for each base or for each pair. Positions count from 1. */
export function predictionTable(
  { id, sequence }: SequenceRecord,
  prediction: Prediction,
  model: HeadResult['model'],
): CsvTable {
  const { task } = prediction;
  const outputs = outputsOf(prediction);
  const bases = [...sequence];
  const write = (header: string[], items: Cell[][]): CsvTable => ({
    header: [...header, ...headersOf(task).map((name) => `${name} (${modelOf({ model })})`)],
    rows: items.map((cells, k) => [...cells, ...outputs.map(({ values }) => values[k])]),
  });
  if (task.level === 'sequence') return write(['id'], [[id]]);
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
export function recordTable(
  records: readonly SequenceRecord[],
  tasks: readonly LabelTask[],
  results: readonly (HeadResult | string)[],
): CsvTable {
  const header = tasks.flatMap((task) => [
    ...(task.type === 'regression' ? [] : [task.name]),
    ...headersOf(task),
  ]);
  const rows = results.map((result, k) => {
    const id = records[k].id;
    if (typeof result === 'string') return [id, ...header.map(() => ''), '', result];
    const cells = result.predictions.flatMap((prediction) => [
      ...(prediction.task.type === 'regression' ? [] : [callOf(prediction)]),
      ...prediction.values,
    ]);
    return [id, ...cells, modelOf(result), result.warnings.join(' ')];
  });
  return { header: ['id', ...header, 'model', 'note'], rows };
}

export function lossTable({ head, baseline }: Curves): CsvTable {
  return {
    header: ['model', 'epoch', 'training loss', 'validation loss', 'learning rate'],
    rows: Object.entries({ head, baseline }).flatMap(([model, curve]) =>
      curve.map((at) => [model, at.epoch, at.trainLoss, at.validationLoss, at.learningRate]),
    ),
  };
}
