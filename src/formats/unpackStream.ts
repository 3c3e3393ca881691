import { BLOCK_HEADER, blocksIn, damaged, isBgzip, unpackBlock } from './bgzip.ts';
import { concatBytes } from './bytes.ts';
import { isGzip } from './gzip.ts';
import { checkSize } from './limits.ts';

/** Deflate expands about 1,000 times at most, so one step gives 64 MB at most. */
const STEP = 64 * 1024;

/** The first `size` bytes or more of a stream, and the whole stream again. */
export async function peek(
  chunks: AsyncIterable<Uint8Array>,
  size: number,
): Promise<{ head: Uint8Array; chunks: AsyncIterable<Uint8Array> }> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < size) {
    const next = await iterator.next();
    if (next.done) break;
    head = concatBytes([head, next.value]);
  }
  async function* again(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: again() };
}

/** All of a stream, within the limit for a file that is read whole. */
export async function wholeOf(
  chunks: AsyncIterable<Uint8Array>,
  fileName?: string,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    checkSize((size += chunk.length), fileName);
    parts.push(chunk);
  }
  return concatBytes(parts);
}

async function* gunzip(
  chunks: AsyncIterable<Uint8Array>,
  fileName: string,
): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let failure: Error | undefined;
  const ignore = (): void => undefined;
  const feed = async (): Promise<void> => {
    try {
      for await (const chunk of chunks) {
        for (let at = 0; at < chunk.length; at += STEP) {
          const write = writer.write(chunk.slice(at, at + STEP));
          // The reader reports what is wrong with the data.
          if (await write.then(ignore, () => true)) return;
        }
      }
      await writer.close().catch(ignore);
    } catch (error) {
      failure = error as Error;
      await writer.abort(error).catch(ignore);
    }
  };
  void feed();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch {
    throw failure ?? damaged(fileName);
  } finally {
    await reader.cancel().catch(ignore);
  }
}

/** Undoes gzip and bgzip in a stream of any length, and passes anything else through. */
export async function* unpackStream(
  packed: AsyncIterable<Uint8Array>,
  fileName: string,
): AsyncGenerator<Uint8Array> {
  const { head, chunks } = await peek(packed, BLOCK_HEADER);
  if (isBgzip(head)) {
    // A browser's decompressor stops at the end of the first block.
    for await (const block of blocksIn(chunks, fileName)) yield await unpackBlock(block, fileName);
  } else {
    yield* isGzip(head) ? gunzip(chunks, fileName) : chunks;
  }
}
