import { readHeads } from '../../analysis/heads.ts';
import { checkSize } from '../../formats/limits.ts';
import { decodeText } from '../../formats/text.ts';
import type { StoredHead } from '../finetune/types.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<File, StoredHead> = async (file) => {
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
