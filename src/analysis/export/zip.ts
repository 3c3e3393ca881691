import { csvLines } from '../../formats/csv.ts';
import { safeFileName } from '../../formats/export/fileName.ts';
import { modelOf, type Models, type RecordResults } from '../../formats/export/values.ts';
import { zipStream, type ZipFile } from '../../formats/export/zipStream.ts';
import { FormatError } from '../../formats/problem.ts';
import { MAIN_ANALYSES } from '../request.ts';
import { validateExport, type ExportFormat } from './formats.ts';
import { chunksOf, createWriter } from './write.ts';

/** Gives the entries afresh, in the same order, each time that it is called. */
export type RecordSource = () => Iterable<RecordResults> | AsyncIterable<RecordResults>;

/** Names that differ even where case does not count. */
function createNamer(): (id: string) => string {
  const copies = new Map<string, number>();
  return (id) => {
    const stem = safeFileName(id);
    let [name, copy] = [stem, copies.get(stem.toLowerCase()) ?? 1];
    while (copies.has(name.toLowerCase())) name = `${stem}_${++copy}`;
    copies.set(name.toLowerCase(), 1).set(stem.toLowerCase(), copy);
    return name;
  };
}

/** Ties file names to ids and models, for the formats with no room for them, and lists what is left out. */
async function* indexRows(
  items: RecordSource,
  formats: readonly ExportFormat[],
): AsyncGenerator<string> {
  const nameOf = createNamer();
  const header = [
    'id',
    'file name',
    'length',
    ...MAIN_ANALYSES.map((name) => `${name} model`),
    'notes',
  ];
  yield* csvLines({ header, rows: [] });
  for await (const item of items()) {
    const { id, sequence, warnings } = item.record;
    const { reactivity, structure, splice } = item.results;
    const models = [reactivity, structure, splice].map((result) => (result ? modelOf(result) : ''));
    const notes = [...warnings, ...formats.flatMap((format) => validateExport(format, item) ?? [])];
    yield* csvLines(
      { header, rows: [[id, nameOf(id), sequence.length, ...models, notes.join(' ')]] },
      false,
    );
  }
}

async function* tableRows(
  items: RecordSource,
  format: ExportFormat,
  models: Models,
): AsyncGenerator<string> {
  const write = createWriter(format, models);
  for await (const item of items()) {
    try {
      yield* write(item);
    } catch (error) {
      // The index says why the entry is left out.
      if (!(error instanceof FormatError)) throw error;
    }
  }
}

/** The files of a batch, each of which must be read to its end before the next is taken. */
export async function* batchFiles(
  items: RecordSource,
  formats: readonly ExportFormat[],
  models: Models,
): AsyncGenerator<ZipFile> {
  yield { path: 'index.csv', chunks: indexRows(items, formats) };
  for (const format of formats.filter(({ batch }) => batch === 'table')) {
    yield { path: `results.${format.extension}`, chunks: tableRows(items, format, models) };
  }
  const separate = formats.filter(({ batch }) => batch !== 'table');
  if (separate.length === 0) return;
  const nameOf = createNamer();
  for await (const item of items()) {
    const stem = nameOf(item.record.id);
    for (const format of separate.filter((candidate) => !validateExport(candidate, item))) {
      for (const part of format.write(item, { models, first: true, basesBefore: 0 })) {
        const name = [stem, part.name, format.extension].filter(Boolean).join('.');
        yield { path: `${format.id}/${name}`, chunks: chunksOf([part]) };
      }
    }
  }
}

/** How often `batchFiles` goes through the entries. */
export function passesOf(formats: readonly ExportFormat[]): number {
  const tables = formats.filter(({ batch }) => batch === 'table').length;
  return 1 + tables + Number(tables < formats.length);
}

/** A batch as a zip, piece by piece. One entry is in memory at a time. */
export function zipBatch(
  items: RecordSource,
  formats: readonly ExportFormat[],
  models: Models,
): AsyncGenerator<Uint8Array> {
  return zipStream(batchFiles(items, [...new Set(formats)], models));
}
