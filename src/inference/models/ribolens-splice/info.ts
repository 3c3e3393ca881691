import { bundled } from '../bundled.ts';
import type { ModelInfo } from '../types.ts';

export const ribolensSplice: ModelInfo<'splice'> = {
  ...bundled('ribolens-splice', 'ribolens-splice-far'),
  analysis: 'splice',
  name: 'Ribolens Splice',
  summary:
    'Splice-site score and usage in four tissues, learned from human genes and from Pangolin.',
  floor: 0,
};
