import { FormatError } from './problem.ts';

/** After unpacking. Check a `File`'s size against it before reading the file into memory. */
export const MAX_BYTES = 200 * 1024 * 1024;
export const MAX_RECORDS = 100_000;
/** Real files reach the byte limit first. Tiny lines or cells cost far more memory than their size. */
const MAX_PARTS = { lines: 5_000_000, cells: 50_000_000 };

/** Refuses the whole input, where a plain `FormatError` may cost only one record. */
export class LimitError extends FormatError {}

export function checkSize(bytes: number, fileName = 'The input'): void {
  if (bytes <= MAX_BYTES) return;
  throw new LimitError(
    `${fileName} is over the limit of 200 MB unpacked. Split it, or cut out the region you need.`,
  );
}

export function checkCount(records: number, fileName = 'The input'): void {
  if (records <= MAX_RECORDS) return;
  throw new LimitError(`${fileName} is over the limit of 100,000 records. Split it into parts.`);
}

export function checkParts(
  text: string,
  separator: string,
  parts: keyof typeof MAX_PARTS,
  fileName = 'The input',
): void {
  const limit = MAX_PARTS[parts];
  if (text.length <= limit) return;
  let found = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
    if (++found <= limit) continue;
    const most = limit.toLocaleString('en');
    throw new LimitError(`${fileName} is over the limit of ${most} ${parts}. Split it into parts.`);
  }
}
