import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { NETWORK } from './download.ts';
import { createProxyFetch } from './proxy.ts';
import { ModelStore } from './store.ts';
import type { Storage } from './types.ts';

/** A weights folder. Its files are the user's, so none is deleted unless they ask. */
export function folderStorage(folder: string): Storage {
  return {
    disposable: false,
    async stat(path) {
      const stats = await stat(join(folder, path)).catch(() => undefined);
      return stats?.isFile() ? { size: stats.size } : undefined;
    },
    read: (path) => readFile(join(folder, path)),
    async write(path, bytes) {
      const target = join(folder, path);
      const partial = `${target}.${randomUUID()}.partial`;
      await mkdir(dirname(target), { recursive: true });
      try {
        await writeFile(partial, bytes);
        await rename(partial, target);
      } finally {
        await rm(partial, { force: true });
      }
    },
    remove: (path) => rm(join(folder, path), { force: true }),
  };
}

export function createNodeStore(weights: string): ModelStore {
  const network = { ...NETWORK, fetch: createProxyFetch() };
  return new ModelStore({ storage: folderStorage(weights), network });
}
