import { messageOf } from '../../../bio/format.ts';
import { notify } from '../state/notices.ts';

export type Content = string | Blob;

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
    const content = await make();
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
