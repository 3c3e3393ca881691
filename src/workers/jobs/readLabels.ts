import { checkSize } from '../../formats/limits.ts';
import { readLabels, type Labelled, type Labels } from '../../formats/table/labels.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<{ file: File; of: Labelled }, Labels> = async ({ file, of }) => {
  checkSize(file.size, file.name);
  return readLabels(new Uint8Array(await file.arrayBuffer()), file.name, of);
};
