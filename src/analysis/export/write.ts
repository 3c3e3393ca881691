import { safeFileName } from '../../formats/export/fileName.ts';
import type { Models, Predicted, RecordResults } from '../../formats/export/values.ts';
import { FormatError } from '../../formats/problem.ts';
import { validateExport, type Context, type ExportFormat, type Part } from './formats.ts';

const CHUNK = 64 * 1024;

/** Rows gathered into pieces that are worth a write. */
export function* chunksOf(parts: readonly Part[]): Generator<string> {
  let chunk = '';
  for (const { text } of parts) {
    for (const row of text) {
      chunk += row;
      if (chunk.length < CHUNK) continue;
      yield chunk;
      chunk = '';
    }
  }
  if (chunk) yield chunk;
}

/**
 * Writes records one after another into one stream. The function that it returns throws a
 * `FormatError` for an entry that the format cannot hold, and can still be called with the next.
 */
export function createWriter(
  format: ExportFormat,
  models: Models,
): (item: RecordResults) => Iterable<string> {
  let context: Context = { models, first: true, basesBefore: 0 };
  return (item) => {
    const before = context;
    // A record that is left out keeps its numbers, so those after it stay right.
    context = { ...before, basesBefore: before.basesBefore + item.record.sequence.length };
    const problem = validateExport(format, item);
    if (problem) throw new FormatError(problem);
    if (format.batch === 'single' && !before.first) {
      throw new FormatError(`A ${format.id} file holds one record. Write several as a zip.`);
    }
    context.first = false;
    return chunksOf(format.write(item, before));
  };
}

export function modelsOf({ results }: RecordResults): Models {
  return Object.fromEntries(
    Object.entries<Predicted<unknown> | undefined>({ ...results }).map(([name, result]) => [
      name,
      result?.model,
    ]),
  );
}

/** One record as a file; `new Blob([...chunks])` makes it a download. Throws a `FormatError`. */
export function exportRecord(
  format: ExportFormat,
  item: RecordResults,
): { name: string; chunks: Iterable<string> } {
  return {
    name: `${safeFileName(item.record.id)}.${format.extension}`,
    chunks: createWriter(format, modelsOf(item))(item),
  };
}
