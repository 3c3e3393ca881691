import type { Command } from './types.ts';

export const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  serve: () => import('./serve.ts'),
  lookup: () => import('./lookup.ts'),
  inspect: () => import('./inspect.ts'),
  predict: () => import('./predict.ts'),
  variants: () => import('./variants.ts'),
  scan: () => import('./scan.ts'),
  'mutate-and-map': () => import('./mutateAndMap.ts'),
  evaluate: () => import('./evaluate.ts'),
  embed: () => import('./embed.ts'),
  align: () => import('./align.ts'),
  train: () => import('./train.ts'),
  models: () => import('./models.ts'),
  split: () => import('./split.ts'),
  merge: () => import('./merge.ts'),
};

export const DEFAULT_COMMAND = 'serve';
