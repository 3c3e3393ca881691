import { MAX_BYTES } from '../../formats/limits.ts';
import { sniff, SNIFF_BYTES, type SniffedFile } from '../../formats/sniff.ts';
import { isXlsx } from '../../formats/table/xlsx.ts';
import { CATALOGUE } from '../../inference/models/catalogue.ts';
import type { JobHandler } from './types.ts';

const MODEL_FILES = CATALOGUE.flatMap(({ origin, files }) =>
  origin === 'published' ? files.map(({ name }) => name) : [],
);

export const run: JobHandler<File, SniffedFile> = async (file) => {
  const start = new Uint8Array(await file.slice(0, SNIFF_BYTES).arrayBuffer());
  // A workbook must be whole. Its first parts are not always those that show what it is.
  const whole = (isXlsx(start) || /\.xlsx$/i.test(file.name)) && file.size <= MAX_BYTES;
  return sniff(whole ? new Uint8Array(await file.arrayBuffer()) : start, file.name, MODEL_FILES);
};
