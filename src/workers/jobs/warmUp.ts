import type { Analysis } from '../../inference/models/types.ts';
import type { JobHandler } from './types.ts';

const record = { id: 'hairpin', sequence: 'GGGCGAAAGCCC', warnings: [] };

/** A first run is what fetches and compiles a model, so each one is given a few bases. */
export const run: JobHandler<readonly Analysis[], void> = async (
  analyses,
  { runtime, library },
) => {
  const started = await runtime();
  if (analyses.length === 0) return;
  started.warmUp();
  const [{ analyse }, models] = await Promise.all([import('../../analysis/analyse.ts'), library()]);
  // Together, so that their files download side by side.
  await Promise.all(analyses.map((analysis) => analyse(models, { analysis, record })));
};
