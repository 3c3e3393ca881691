import { strandFor } from '../../../bio/annotatedStrand.ts';
import { csvText } from '../../../analysis/tables/main.ts';
import type { ExportFormat } from '../../../analysis/export/formats.ts';
import { formatValue, modelOf, type Entry, type Models } from '../../../formats/export/values.ts';
import { passesOf, zipBatch } from '../../../analysis/export/zip.ts';
import type { Batch } from './batch.ts';
import { columnsOf } from '../../../analysis/tables/batch.ts';
import { Ledger } from '../../../analysis/batch/progress.ts';
import { analysesOf } from '../../../analysis/batch/plan.ts';

/** The table as CSV, with the rows in this order. */
export function* summaryCsv(ledger: Ledger, order: readonly number[]): Generator<string> {
  const columns = columnsOf(ledger.plan);
  const analyses = analysesOf(ledger.plan);
  const line = (cells: (string | number)[]): string =>
    `${cells.map((cell) => (typeof cell === 'string' ? csvText(cell) : formatValue(cell))).join(',')}\n`;
  yield line([
    ...columns.map(({ meaning }) => meaning),
    ...analyses.map((analysis) => `${analysis} model`),
    'notes',
  ]);
  for (const index of order) {
    const row = ledger.current(index);
    const models = analyses.map((analysis) => row[analysis]?.model);
    yield line([
      ...columns.map(({ value }) => value(ledger, index)),
      ...models.map((model) => (model ? modelOf({ model }) : '')),
      ledger.notes(index),
    ]);
  }
}

/** The model that ran each analysis first. One with no result at all gets no columns. */
function modelsOf(ledger: Ledger): Models {
  const models: Models = {};
  for (const analysis of analysesOf(ledger.plan)) {
    for (let index = 0; index < ledger.records.length && !models[analysis]; index++) {
      models[analysis] = ledger.current(index)[analysis]?.model;
    }
  }
  return models;
}

/** The results so far as a zip. One record's are in memory at a time. */
export function zipOf(
  batch: Batch,
  formats: readonly ExportFormat[],
  onProgress: (share: number) => Promise<void> | void,
): AsyncGenerator<Uint8Array> {
  // A copy, so that all the files agree although the batch goes on.
  const { records, plan, rows } = batch.ledger;
  const ledger = new Ledger(records, plan, rows);
  const total = passesOf(formats) * records.length;
  let count = 0;
  async function* entries(): AsyncGenerator<Entry> {
    for (const [index, record] of records.entries()) {
      const results = await batch.results(index, ledger);
      const notes = [...ledger.errors(index), ...results.flatMap(({ warnings }) => warnings)];
      yield {
        record: { ...record, warnings: [...record.warnings, ...notes] },
        results: Object.fromEntries(results.map((result) => [result.analysis, result])),
        strand: strandFor(record, plan.strand),
      };
      await onProgress(++count / total);
    }
  }
  return zipBatch(entries, formats, modelsOf(ledger));
}
