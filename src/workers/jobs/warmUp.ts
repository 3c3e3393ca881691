import type { Analysis } from '../../inference/models/types.ts';
import { UNWATCHED } from '../../inference/task.ts';
import type { JobHandler } from './types.ts';

const record = { id: 'hairpin', sequence: 'GGGCGAAAGCCC', warnings: [] };

/** A first run is what fetches and compiles a model, so each one is given a few bases. */
export const run: JobHandler<readonly Analysis[], void> = async (analyses, context) => {
  const runtime = await context.runtime();
  if (analyses.length === 0) return;
  runtime.warmUp();
  const [job] = await Promise.all([import('./analyse.ts'), context.library()]);
  const unwatched = { ...context, task: UNWATCHED };
  // Together, so that their files download side by side.
  await Promise.all(analyses.map((analysis) => job.run({ analysis, record }, unwatched)));
};
