import { FormatError } from './problem.ts';

/** Deflate expands about 1,000 times at most, so one step overshoots the limit by 16 MB at most. */
const STEP = 16 * 1024;

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Feeds a decompressor in small steps, so that its output can be refused as it grows. */
export function feed(
  stream: { push(chunk: Uint8Array, final: boolean): void },
  bytes: Uint8Array,
  fileName: string,
): void {
  try {
    for (let at = 0; at < bytes.length; at += STEP) {
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    }
  } catch (error) {
    if (error instanceof FormatError) throw error;
    throw new FormatError(`${fileName} is damaged or cut short, and cannot be unpacked.`);
  }
}
