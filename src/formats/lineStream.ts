import { concatBytes } from './bytes.ts';
import { checkSize } from './limits.ts';
import { decodeText, linesOf, utf16Order, type Line } from './text.ts';
import { peek, unpackStream } from './unpackStream.ts';

const [LINE_FEED, RETURN] = [10, 13];
/** Enough to tell the encoding, and a file that is not text. */
const HEAD_BYTES = 2048;
/** V8 keeps a much longer string until a full collection, which raises the peak memory. */
const PIECE_BYTES = 64 * 1024;

/** A copy that does not keep alive the long string that it was cut from. */
export const detach = (text: string): string => structuredClone(text);

/** The length up to the last line break. A final return may be half of one. */
function wholeLines(bytes: Uint8Array): number {
  const end = bytes.lastIndexOf(LINE_FEED);
  if (end >= 0) return end + 1;
  const content = bytes.findLastIndex((byte) => byte !== RETURN);
  return content < 0 ? 0 : bytes.lastIndexOf(RETURN, content) + 1;
}

async function* shortChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES)
      yield chunk.subarray(at, at + PIECE_BYTES);
  }
}

/** The stream in pieces that end with a line. UTF-16, which no large file is in, stays whole. */
async function* piecesOf(
  unpacked: AsyncIterable<Uint8Array>,
  fileName: string,
): AsyncGenerator<Uint8Array> {
  const { head, chunks } = await peek(unpacked, HEAD_BYTES);
  const divisible = !utf16Order(head);
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of shortChunks(chunks)) {
    const end = divisible ? wholeLines(chunk) : 0;
    if (end > 0) {
      yield concatBytes([...held, chunk.subarray(0, end)]);
      [held, size] = [[], 0];
    }
    held.push(chunk.subarray(end));
    checkSize((size += chunk.length - end), fileName);
  }
  yield concatBytes(held);
}

/**
 * The lines that are not blank, in batches, from a plain or gzipped stream of any length. They are
 * decoded as `decodeText` does it. Throws a `FormatError`.
 */
export async function* streamLines(
  chunks: AsyncIterable<Uint8Array>,
  fileName = 'The input',
): AsyncGenerator<Line[], void> {
  let first = 1;
  // Some servers gzip a gzipped download again.
  const unpacked = unpackStream(unpackStream(chunks, fileName), fileName);
  for await (const piece of piecesOf(unpacked, fileName)) {
    const { text } = decodeText(piece, fileName);
    const lines = [...linesOf(text, first)];
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) first++;
    if (lines.length > 0) yield lines;
  }
}
