import { messageOf } from '../../../analysis/errors.ts';
import { csvLines, type CsvTable } from '../../../formats/csv.ts';
import { notify } from '../state/notices.ts';
import { toBlob } from './toBlob.ts';

export type Content = string | Blob | CsvTable;

const TEXT_TYPES: Partial<Record<string, string>> = {
  svg: 'image/svg+xml',
  csv: 'text/csv',
  json: 'application/json',
};

/** Saves what `make` gives as a file, or tells the user why it could not. */
export async function download(
  name: string,
  make: () => Content | Promise<Content>,
): Promise<void> {
  try {
    const made = await make();
    const content =
      typeof made === 'string' || made instanceof Blob
        ? made
        : await toBlob(csvLines(made), 'text/csv');
    // Browsers add ".txt" to plain text whose extension they do not know.
    const type = TEXT_TYPES[name.slice(name.lastIndexOf('.') + 1)] ?? 'application/octet-stream';
    const href = URL.createObjectURL(
      typeof content === 'string' ? new Blob([content], { type }) : content,
    );
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    notify('error', `${name} could not be saved: ${messageOf(error)}`);
  }
}
