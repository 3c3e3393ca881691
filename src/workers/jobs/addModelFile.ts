import type { ModelInfo } from '../../inference/models/types.ts';
import { LARGEST_FILE } from '../../inference/store/download.ts';
import type { Saved, Slot } from '../../inference/store/types.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<{ file: File; target?: ModelInfo }, Slot & Saved> = async (
  { file, target },
  { library },
) => {
  if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large to be a model's file.`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} could not be opened. It may be a folder, or have been moved.`);
  });
  const models = await library();
  const added = await models.store.add(file.name, new Uint8Array(buffer), target);
  // A pinned file cannot differ from the one that is loaded.
  if (!added.file.sha256) models.forget(added.info);
  return added;
};
