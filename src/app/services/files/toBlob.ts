import { createYielder } from '../yielding.ts';

/** A browser can move a blob to disk, so pieces become one as soon as they are worth it. */
const BLOB_BYTES = 4_000_000;

type Piece = string | Uint8Array;

/** Gathers a file that is made piece by piece, without freezing the page. */
export async function toBlob(
  pieces: Iterable<Piece> | AsyncIterable<Piece>,
  type = 'application/octet-stream',
  signal?: AbortSignal,
): Promise<Blob> {
  const yieldToEventLoop = createYielder();
  const blobs: Blob[] = [];
  let [loose, size] = [[] as BlobPart[], 0];
  for await (const piece of pieces) {
    loose.push(piece as BlobPart);
    if ((size += piece.length) > BLOB_BYTES) {
      blobs.push(new Blob(loose));
      [loose, size] = [[], 0];
    }
    await yieldToEventLoop();
    signal?.throwIfAborted();
  }
  return new Blob([...blobs, ...loose], { type });
}
