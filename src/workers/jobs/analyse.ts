import { analyse } from '../../analysis/analyse.ts';
import type { ModelLibrary } from '../../analysis/library.ts';
import type { Request, Result } from '../../analysis/types.ts';
import { ribolensFold } from '../../inference/models/ribolens-fold/info.ts';
import { ribolensStructure } from '../../inference/models/ribolens-structure/info.ts';
import type { Task } from '../../inference/task.ts';
import type { JobHandler } from './types.ts';

/** Longer sequences take the engine about as long as the network takes to load. */
const MAX_PREVIEW_LENGTH = 500;

let networkHasRun = false;

function usesNetwork({ analysis, model = ribolensStructure.id }: Request): boolean {
  return analysis === 'structure' && model === ribolensStructure.id;
}

/** The engine's structure as a partial result. It carries the engine's name, and says what it is. */
async function preview(models: ModelLibrary, request: Request, task: Task<Result>): Promise<void> {
  const { start, end } = request.region ?? { start: 0, end: request.record.sequence.length };
  if (end - start > MAX_PREVIEW_LENGTH) return;
  // A request that is at fault is refused by the real run, in the real model's name.
  const result = await analyse(models, { ...request, model: ribolensFold.id }).catch(() => null);
  if (!result) return;
  const warning = `This is a preview from ${ribolensFold.name}, while ${ribolensStructure.name} loads.`;
  await task.progress(0, () => ({ ...result, warnings: [warning] }));
}

export const run: JobHandler<Request, Result, Result> = async (request, { library, task }) => {
  const models = await library();
  if (usesNetwork(request) && !networkHasRun) await preview(models, request, task);
  const result = await analyse(models, request, task);
  networkHasRun ||= result.model.id === ribolensStructure.id;
  return result;
};
