import type { Analysis } from '../../inference/models/types.ts';
import { subtask } from '../../inference/task.ts';
import type { JobHandler } from './types.ts';

const record = { id: 'hairpin', sequence: 'GGGCGAAAGCCC', warnings: [] };

/** A first run is what fetches and compiles a model, so each one is given a few bases. */
export const run: JobHandler<readonly Analysis[], void> = async (
  analyses,
  { runtime, library, task },
) => {
  await runtime();
  if (analyses.length === 0) return;
  const [{ analyse }, models] = await Promise.all([import('../../analysis/analyse.ts'), library()]);
  for (const [index, analysis] of analyses.entries()) {
    await analyse(models, { analysis, record }, subtask(task, index, analyses.length));
  }
};
