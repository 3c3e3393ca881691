import { checkSize } from '../../formats/limits.ts';
import { readVariants } from '../../formats/variants/read.ts';
import type { VariantReading } from '../../formats/variants/types.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<File, VariantReading> = async (file) => {
  checkSize(file.size, file.name);
  return readVariants(new Uint8Array(await file.arrayBuffer()), file.name);
};
