import { bundled, manifest } from '../bundled.ts';
import type { ModelInfo } from '../types.ts';

export const ribolensFold: ModelInfo<'structure'> = {
  ...bundled('ribolens-fold'),
  analysis: 'structure',
  name: 'Ribolens Fold',
  summary: 'Nested canonical base pairs from a folding engine.',
  threshold: manifest['ribolens-fold'].threshold,
  foldingEngine: true,
  takesSpan: true,
};
