import { analysesOf } from '../../../analysis/batch/plan.ts';
import { BatchProgress } from '../../../analysis/batch/progress.ts';
import type { ExportFormat } from '../../../analysis/export/formats.ts';
import { passesOf, zipBatch } from '../../../analysis/export/zip.ts';
import { strandFor } from '../../../analysis/request.ts';
import type { Models, RecordResults } from '../../../formats/export/values.ts';
import type { Batch } from './batch.ts';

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
