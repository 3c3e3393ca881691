import type { ModelInfo } from '../../inference/models/types.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<ModelInfo, void> = async (info, { library }) => {
  const models = await library();
  await models.store.remove(info).finally(() => models.forget(info));
};
