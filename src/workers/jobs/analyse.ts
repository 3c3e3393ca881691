import { analyse } from '../../analysis/analyse.ts';
import type { Request, Result } from '../../analysis/types.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<Request, Result, Result> = async (request, { library, task }) =>
  analyse(await library(), request, task);
