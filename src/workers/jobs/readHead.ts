import { readHeads } from '../../analysis/heads.ts';
import { checkSize } from '../../formats/limits.ts';
import { decodeText } from '../../formats/text.ts';
import type { KeptHead } from '../finetune/types.ts';
import type { Job } from './types.ts';

export const run: Job<File, KeptHead> = async (file) => {
  checkSize(file.size, file.name);
  const { text } = decodeText(new Uint8Array(await file.arrayBuffer()), file.name);
  const { id, set } = await readHeads(text);
  return {
    id,
    name: set.name,
    text,
    tasks: set.heads.map(({ task }) => task),
    backbone: set.backbone.id,
    whole: set.network !== undefined,
    keptAt: Date.now(),
  };
};
