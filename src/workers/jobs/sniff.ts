import { MAX_BYTES } from '../../formats/limits.ts';
import { sniff, SNIFF_BYTES, type SniffedFile } from '../../formats/sniff.ts';
import { CATALOGUE } from '../../inference/models/catalogue.ts';
import type { JobHandler } from './types.ts';

const MODEL_FILES = CATALOGUE.flatMap(({ origin, files }) =>
  origin === 'published' ? files.map(({ name }) => name) : [],
);

export const run: JobHandler<File, SniffedFile> = async (file) => {
  // A workbook's index lies at its end.
  const whole = /\.xlsx$/i.test(file.name) && file.size <= MAX_BYTES;
  const start = await (whole ? file : file.slice(0, SNIFF_BYTES)).arrayBuffer();
  return sniff(new Uint8Array(start), file.name, MODEL_FILES);
};
