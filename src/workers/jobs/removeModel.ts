import type { ModelInfo } from '../../inference/models/types.ts';
import type { Job } from './types.ts';

export const run: Job<ModelInfo, void> = async (info, { library }) => {
  const models = await library();
  await models.store.remove(info).finally(() => models.forget(info));
};
