import { bundled } from '../bundled.ts';
import type { ModelInfo } from '../types.ts';

export const ribolensReactivity: ModelInfo<'reactivity'> = {
  ...bundled('ribolens-reactivity', 'ribolens-fold'),
  analysis: 'reactivity',
  name: 'Ribolens Reactivity',
  summary: '2A3 and DMS reactivity, from a transformer trained on Ribonanza measurements.',
};
