import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { ModelStore } from './store.ts';
import type { Shelf, Storage } from './types.ts';

interface Schema extends DBSchema {
  /** A blob's size can be read without its bytes. */
  files: { key: string; value: { blob: Blob; sha256: string } };
}

/** Opens the database for each use, so that no idle tab blocks an upgrade or a deletion. */
async function withDatabase<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  const database = await openDB<Schema>('ribolens-models', 1, {
    upgrade: (created) => created.createObjectStore('files'),
  });
  try {
    return await use(database);
  } finally {
    database.close();
  }
}

/** IndexedDB, because a lab's plain-HTTP host is denied the Cache API. */
export const indexedDbStorage: Storage = {
  disposable: true,
  async stat(path) {
    const file = await withDatabase((database) => database.get('files', path));
    return file && { size: file.blob.size, sha256: file.sha256 };
  },
  async read(path) {
    const file = await withDatabase((database) => database.get('files', path));
    if (!file) throw new Error('It has been removed.');
    return new Uint8Array(await file.blob.arrayBuffer());
  },
  async write(path, bytes, sha256) {
    const blob = new Blob([bytes as Uint8Array<ArrayBuffer>]);
    await withDatabase((database) => database.put('files', { blob, sha256 }, path));
  },
  remove: (path) => withDatabase((database) => database.delete('files', path)),
};

/** The folder `weights/` beside the app, which a lab fills to run published models offline. */
export function hostedWeights(appUrl: string): Shelf {
  const urlOf = (path: string): URL => new URL(`weights/${path}`, appUrl);
  return {
    async stat(path) {
      const { ok, headers } = await fetch(urlOf(path), { method: 'HEAD', cache: 'no-cache' });
      // Many hosts answer any address with the app's own page.
      return ok && !headers.get('content-type')?.includes('text/html') ? {} : undefined;
    },
    async read(path) {
      const response = await fetch(urlOf(path), { cache: 'no-cache' });
      if (!response.ok) throw new Error(`The server answered with status ${response.status}.`);
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}

export function createBrowserStore(appUrl: string): ModelStore {
  return new ModelStore({ storage: indexedDbStorage, host: hostedWeights(appUrl) });
}
