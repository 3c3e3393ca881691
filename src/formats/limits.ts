import { FormatError } from './problem.ts';

/** After unpacking. Check a `File`'s size against it before reading the file into memory. */
export const MAX_BYTES = 200 * 1024 * 1024;
export const MAX_RECORDS = 100_000;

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
