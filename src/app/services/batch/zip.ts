import { strandFor } from '../../../bio/annotatedStrand.ts';
import { csvText } from '../../../analysis/tables/main.ts';
import type { ExportFormat } from '../../../analysis/export/formats.ts';
import { formatValue, modelOf, type RecordResults, type Models } from '../../../formats/export/values.ts';
import { passesOf, zipBatch } from '../../../analysis/export/zip.ts';
import type { Batch } from './batch.ts';
import { columnsOf } from '../../../analysis/tables/batch.ts';
import { BatchProgress } from '../../../analysis/batch/progress.ts';
import { analysesOf } from '../../../analysis/batch/plan.ts';

/** The table as CSV, with the rows in this order. */
export function* summaryCsv(progress: BatchProgress, order: readonly number[]): Generator<string> {
  const columns = columnsOf(progress.plan);
  const analyses = analysesOf(progress.plan);
  const line = (cells: (string | number)[]): string =>
    `${cells.map((cell) => (typeof cell === 'string' ? csvText(cell) : formatValue(cell))).join(',')}\n`;
  yield line([
    ...columns.map(({ meaning }) => meaning),
    ...analyses.map((analysis) => `${analysis} model`),
    'notes',
  ]);
  for (const index of order) {
    const row = progress.current(index);
    const models = analyses.map((analysis) => row[analysis]?.model);
    yield line([
      ...columns.map(({ value }) => value(progress, index)),
      ...models.map((model) => (model ? modelOf({ model }) : '')),
      progress.notes(index),
    ]);
  }
}

/** The model that ran each analysis first. One with no result at all gets no columns. */
function modelsOf(progress: BatchProgress): Models {
  const models: Models = {};
  for (const analysis of analysesOf(progress.plan)) {
    for (let index = 0; index < progress.records.length && !models[analysis]; index++) {
      models[analysis] = progress.current(index)[analysis]?.model;
    }
  }
  return models;
}

/** The results so far as a zip. One record's are in memory at a time. */
export function zipOf(
  batch: Batch,
  formats: readonly ExportFormat[],
  onProgress: (fraction: number) => Promise<void> | void,
): AsyncGenerator<Uint8Array> {
  // A copy, so that all the files agree although the batch goes on.
  const { records, plan, rows } = batch.progress;
  const progress = new BatchProgress(records, plan, rows);
  const total = passesOf(formats) * records.length;
  let count = 0;
  async function* items(): AsyncGenerator<RecordResults> {
    for (const [index, record] of records.entries()) {
      const results = await batch.results(index, progress);
      const notes = [...progress.errors(index), ...results.flatMap(({ warnings }) => warnings)];
      yield {
        record: { ...record, warnings: [...record.warnings, ...notes] },
        results: Object.fromEntries(results.map((result) => [result.analysis, result])),
        strand: strandFor(record, plan.strand),
      };
      await onProgress(++count / total);
    }
  }
  return zipBatch(items, formats, modelsOf(progress));
}
