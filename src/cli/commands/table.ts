import type { Command } from './types.ts';

export const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  serve: () => import('./serve.ts'),
  inspect: () => import('./inspect.ts'),
  predict: () => import('./predict.ts'),
};

export const DEFAULT_COMMAND = 'serve';
