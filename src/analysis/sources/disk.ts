import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ModelSource } from './types.ts';

const isBuilt = !import.meta.url.endsWith('.ts');
const BUNDLED = fileURLToPath(
  new URL(isBuilt ? '../app/models' : '../../../public/models', import.meta.url),
);

/** The bundled models, and published ones from `weights`, which holds a folder for each. */
export function diskSource(weights?: string): ModelSource {
  return {
    async read(info, { name }) {
      if (info.origin === 'bundled') return readFile(join(BUNDLED, name));
      if (weights === undefined) throw new Error('Name the weights folder with --weights.');
      return readFile(join(weights, info.folder, name));
    },
  };
}
