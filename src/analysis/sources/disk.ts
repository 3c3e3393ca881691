import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createNodeStore } from '../../inference/store/node.ts';
import { MissingFile, type ModelSource } from './types.ts';

const isBuilt = !import.meta.url.endsWith('.ts');
const BUNDLED = fileURLToPath(
  new URL(isBuilt ? '../app/models' : '../../../public/models', import.meta.url),
);

/** The bundled models, and published ones from `weights`, which holds a folder for each. */
export function diskSource(weights?: string): ModelSource {
  const store = weights === undefined ? undefined : createNodeStore(weights);
  return {
    store,
    async read(info, file) {
      if (info.origin === 'bundled') return readFile(join(BUNDLED, file.name));
      if (weights === undefined) throw new MissingFile('Name the weights folder with --weights.');
      const bytes = await store?.read(info, file);
      if (bytes) return bytes;
      const others = file.otherNames ? `, nor is ${file.otherNames.join(' or ')}` : '';
      throw new MissingFile(
        `It is not in ${join(weights, info.folder)}${others}. ` +
          `Run \`ribolens models fetch ${info.id} --weights ${weights}\`.`,
      );
    },
  };
}
