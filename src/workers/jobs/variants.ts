import { scoreVariants, type VariantsRequest } from '../../analysis/variants.ts';
import type { VariantResults } from '../../bio/variantEffect.ts';
import { subtask } from '../../inference/task.ts';
import type { JobHandler } from './types.ts';

/** With `genome`, the variants lie on those files and not on the records. */
export const run: JobHandler<
  VariantsRequest & { genome?: File[] },
  VariantResults,
  VariantResults
> = async ({ genome, ...request }, { library, task }) => {
  if (!genome) return scoreVariants(await library(), request, task);
  const [{ genomeOf }, { scoreGenomeVariants }] = await Promise.all([
    import('../genomeCache.ts'),
    import('../../analysis/genomeVariants.ts'),
  ]);
  const { reference } = await genomeOf(genome, subtask(task, 0, Infinity));
  return scoreGenomeVariants(await library(), { ...request, reference }, task);
};
