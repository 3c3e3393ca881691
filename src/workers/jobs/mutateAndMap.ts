import { mutateAndMap, type MapRequest, type MapResult } from '../../analysis/mutateAndMap.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<MapRequest, MapResult, MapResult> = async (
  request,
  { library, task },
) => mutateAndMap(await library(), request, task);
