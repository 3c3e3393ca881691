import { scoreVariants, type VariantsRequest } from '../../analysis/variants.ts';
import type { VariantResults } from '../../bio/variantEffect.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<VariantsRequest, VariantResults, VariantResults> = async (
  request,
  { library, task },
) => scoreVariants(await library(), request, task);
