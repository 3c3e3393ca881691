import { analyse } from '../../analysis/analyse.ts';
import type { Request, Result } from '../../analysis/types.ts';
import type { Job } from './types.ts';

export const run: Job<Request, Result, Result> = async (request, { library, task }) =>
  analyse(await library(), request, task);
