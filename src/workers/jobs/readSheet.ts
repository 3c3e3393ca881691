import { checkSize } from '../../formats/limits.ts';
import { openInput } from '../../formats/open.ts';
import type { JobHandler } from './types.ts';

/** The first `length` characters of a workbook, as TSV. */
export const run: JobHandler<{ file: File; length: number }, string> = async ({ file, length }) => {
  checkSize(file.size, file.name);
  return openInput(new Uint8Array(await file.arrayBuffer()), file.name).text.slice(0, length);
};
