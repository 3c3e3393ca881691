import { existsSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { SlicedFile } from '../formats/slices.ts';

/** A file on disk. It is opened for each slice, so there is nothing to close. */
export async function openFile(path: string): Promise<SlicedFile> {
  const { size } = await stat(path);
  return {
    name: basename(path),
    size,
    async read(start, end) {
      const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
      const file = await open(path);
      try {
        const { bytesRead } = await file.read(bytes, 0, bytes.length, start);
        return bytes.subarray(0, bytesRead);
      } finally {
        await file.close();
      }
    },
  };
}

/** A file, and the `.fai` and `.gzi` that lie beside it. */
export function openWithIndexes(path: string): Promise<SlicedFile[]> {
  const indexes = [`${path}.fai`, `${path}.gzi`].filter((each) => existsSync(each));
  return Promise.all([path, ...indexes].map(openFile));
}
