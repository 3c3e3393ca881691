import { mutateAndMap, type MapRequest, type MapResult } from '../../analysis/mutateAndMap.ts';
import type { Job } from './types.ts';

export const run: Job<MapRequest, MapResult, MapResult> = async (request, { library, task }) =>
  mutateAndMap(await library(), request, task);
