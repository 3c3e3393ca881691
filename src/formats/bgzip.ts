import { concatBytes } from './bytes.ts';
import { FormatError } from './problem.ts';
import type { SlicedFile } from './slices.ts';

/** bgzip is gzip in blocks of at most 64 KiB, each with its own length in its header. */
export const BLOCK_HEADER = 18;
const BLOCK_TRAILER = 8;
const BLOCK_BYTES = 0x10000;

/** Where each block starts, in the file and in what it holds. The first starts at 0 in both. */
export type BlockIndex = { packed: number; unpacked: number }[];

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const damaged = (fileName: string): FormatError =>
  new FormatError(`${fileName} is damaged or cut short. Download or copy it again.`);

/** The length of the block that starts the bytes, or 0 if none does. */
export function blockLength(bytes: Uint8Array): number {
  if (bytes.length < BLOCK_HEADER) return 0;
  const view = viewOf(bytes);
  if (view.getUint32(0) !== 0x1f8b0804 || view.getUint16(12) !== 0x4243) return 0;
  const length = view.getUint16(16, true) + 1;
  return length < BLOCK_HEADER + BLOCK_TRAILER ? 0 : length;
}

export const isBgzip = (bytes: Uint8Array): boolean => blockLength(bytes) > 0;

/** What a block says that it holds. */
export const unpackedLength = (block: Uint8Array): number =>
  viewOf(block).getUint32(block.length - 4, true);

/** The blocks of a stream. bgzip ends a file with an empty one, so a cut between blocks shows. */
export async function* blocksIn(
  chunks: AsyncIterable<Uint8Array>,
  fileName: string,
): AsyncGenerator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array(0);
  let ended = false;
  for await (const chunk of chunks) {
    rest = concatBytes([rest, chunk]);
    while (rest.length >= BLOCK_HEADER) {
      const length = blockLength(rest);
      if (length === 0) throw damaged(fileName);
      if (length > rest.length) break;
      const block = rest.subarray(0, length);
      ended = unpackedLength(block) === 0;
      yield block;
      rest = rest.subarray(length);
    }
  }
  // A transfer as text may have added a line break.
  if (!ended || rest.length > 2) throw damaged(fileName);
}

/** Checks the block's checksum too. */
export async function unpackBlock(block: Uint8Array, fileName: string): Promise<Uint8Array> {
  const stream = new Blob([block.slice()]).stream().pipeThrough(new DecompressionStream('gzip'));
  try {
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch {
    throw damaged(fileName);
  }
}

export async function indexBlocks(
  chunks: AsyncIterable<Uint8Array>,
  fileName: string,
): Promise<BlockIndex> {
  const index: BlockIndex = [];
  let [packed, unpacked] = [0, 0];
  for await (const block of blocksIn(chunks, fileName)) {
    index.push({ packed, unpacked });
    packed += block.length;
    unpacked += unpackedLength(block);
  }
  return index;
}

/** A `.gzi` file: a count, then both offsets of each block but the first, in 64 bits each. */
export function readGzi(bytes: Uint8Array, fileName: string): BlockIndex {
  const numberAt = (k: number): number => Number(viewOf(bytes).getBigUint64(8 * k, true));
  if (bytes.length < 8 || bytes.length !== 8 + 16 * numberAt(0)) {
    throw new FormatError(`${fileName} is not a bgzip index. Make it again with "samtools faidx".`);
  }
  const later = Array.from({ length: numberAt(0) }, (_, k) => ({
    packed: numberAt(2 * k + 1),
    unpacked: numberAt(2 * k + 2),
  }));
  return [{ packed: 0, unpacked: 0 }, ...later];
}

/**
 * Reads slices of what a bgzip file holds. GMOD's reader fetches its WebAssembly from a data URL,
 * which the page's content security policy forbids.
 */
export function bgzipReader(file: SlicedFile, index: BlockIndex): SlicedFile['read'] {
  const readBlock = async (k: number): Promise<Uint8Array> => {
    const { packed, unpacked } = index[k];
    const bytes = await file.read(packed, packed + BLOCK_BYTES);
    const block = bytes.subarray(0, blockLength(bytes));
    const next = index.at(k + 1);
    if (block.length === 0 || (next && next.unpacked - unpacked !== unpackedLength(block))) {
      throw new FormatError(
        `${file.name} is cut short, or its .gzi index is another file's. Make the index again with "samtools faidx".`,
      );
    }
    return unpackBlock(block, file.name);
  };
  return async (start, end) => {
    const first = index.findLastIndex(({ unpacked }) => unpacked <= start);
    const parts: Uint8Array[] = [];
    for (let k = first; k < index.length && index[k].unpacked < end; k++) {
      parts.push(await readBlock(k));
    }
    const { unpacked } = index[first];
    return concatBytes(parts).subarray(start - unpacked, end - unpacked);
  };
}
