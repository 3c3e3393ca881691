const CHUNK_BYTES = 1024 * 1024;

/** A file of any size, on disk or dropped on the page, that is read a slice at a time. */
export interface SlicedFile {
  name: string;
  size: number;
  /** Gives fewer bytes than asked for at the end of the file. */
  read(start: number, end: number): Promise<Uint8Array>;
}

export function slicedBlob(file: File): SlicedFile {
  return {
    name: file.name,
    size: file.size,
    read: async (start, end) => new Uint8Array(await file.slice(start, end).arrayBuffer()),
  };
}

/** Told the fraction of a file that has been read. It may throw, to stop the reading. */
export type ReadProgress = (fraction: number) => void | Promise<void>;

export async function* chunksOf(
  file: SlicedFile,
  onProgress?: ReadProgress,
): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_BYTES) {
    await onProgress?.(at / file.size);
    yield await file.read(at, at + CHUNK_BYTES);
  }
}
