import { bundled, manifest } from '../bundled.ts';
import type { ModelInfo } from '../types.ts';

export const ribolensStructure: ModelInfo<'structure'> = {
  ...bundled('ribolens-structure', 'ribolens-fold'),
  analysis: 'structure',
  name: 'Ribolens Structure',
  summary: 'Base pairs, pseudoknots and non-canonical pairs among them, from two small networks.',
  threshold: manifest['ribolens-structure'].threshold,
  knotSupport: manifest['ribolens-structure'].knotSupport,
  takesSpan: true,
  // The best of 200 to 1,000 nt on validation rRNAs.
  band: 600,
};
