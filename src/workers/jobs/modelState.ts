import type { ModelInfo } from '../../inference/models/types.ts';
import type { ModelState } from '../../inference/store/types.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<ModelInfo, ModelState> = async (info, { library }) =>
  (await library()).store.state(info);
