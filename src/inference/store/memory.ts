import type { Storage } from './types.ts';

export function memoryStorage(): Storage {
  const files = new Map<string, { bytes: Uint8Array; sha256: string }>();
  return {
    disposable: true,
    stat(path) {
      const file = files.get(path);
      return Promise.resolve(file && { size: file.bytes.length, sha256: file.sha256 });
    },
    read(path) {
      const file = files.get(path);
      return file ? Promise.resolve(file.bytes) : Promise.reject(new Error('It has been removed.'));
    },
    write: (path, bytes, sha256) => Promise.resolve(void files.set(path, { bytes, sha256 })),
    remove: (path) => Promise.resolve(void files.delete(path)),
  };
}
