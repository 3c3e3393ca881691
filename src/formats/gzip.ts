import { Gunzip } from 'fflate';
import { concatBytes, feed } from './bytes.ts';
import { checkSize } from './limits.ts';
import { FormatError } from './problem.ts';

/** A member ends with the CRC-32 and the length, modulo 2^32, of what it holds. */
const TRAILER = 8;
/** Enough output to judge how well a file is compressed. */
const SAMPLE_BYTES = 2 * 1024 * 1024;
const BGZF_HEADER = 18;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** What bgzip's blocks say that they hold, or 0 for any other file. Each gives its own length. */
function bgzipSize(view: DataView): number {
  let size = 0;
  for (let at = 0; at + BGZF_HEADER <= view.byteLength;) {
    if (view.getUint32(at) !== 0x1f8b0804 || view.getUint16(at + 12) !== 0x4243) break;
    const length = view.getUint16(at + 16, true) + 1;
    if (length < BGZF_HEADER + TRAILER || (at += length) > view.byteLength) break;
    size += view.getUint32(at - 4, true);
  }
  return size;
}

/**
 * What the members say that they hold. Joined members are found by their headers, which packed data
 * may imitate, and a file that is cut short ends in any four bytes: so this is only a claim.
 */
function declaredSize(bytes: Uint8Array, view: DataView): number {
  let size = view.getUint32(bytes.length - 4, true);
  for (let at = bytes.indexOf(0x1f, TRAILER); at >= 0; at = bytes.indexOf(0x1f, at + 1)) {
    const isHeader =
      bytes[at + 1] === 0x8b &&
      bytes[at + 2] === 8 &&
      bytes[at + 3] < 32 &&
      [0, 2, 4].includes(bytes[at + 8]);
    if (isHeader) size += view.getUint32(at - 4, true);
  }
  return size;
}

function gunzip(bytes: Uint8Array, fileName: string): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  checkSize(bgzipSize(view), fileName);

  const chunks: Uint8Array[] = [];
  let [size, fed] = [0, 0];
  let declared: number | undefined;
  let member = { crc: 0, size: 0 };
  const stream = new Gunzip((chunk) => {
    checkSize((size += chunk.length), fileName);
    if (size >= SAMPLE_BYTES) {
      // The start of the file must bear its claim out.
      declared ??= declaredSize(bytes, view);
      checkSize(Math.min(declared, (size / fed) * bytes.length), fileName);
    }
    member = { crc: crc32(chunk, member.crc), size: member.size + chunk.length };
    chunks.push(chunk);
  });

  const endsAt = (end: number): boolean =>
    end >= TRAILER &&
    view.getUint32(end - TRAILER, true) === member.crc &&
    view.getUint32(end - 4, true) === member.size;
  const verify = (...ends: number[]): void => {
    if (!ends.some(endsAt)) {
      throw new FormatError(
        `${fileName} is damaged or cut short: its gzip checksum does not match. Download or copy it again.`,
      );
    }
    member = { crc: 0, size: 0 };
  };
  stream.onmember = verify;
  const push = (piece: Uint8Array, final: boolean): void => {
    fed += piece.length;
    stream.push(piece, final);
  };
  feed({ push }, bytes, fileName);
  // A transfer as text may have added a line break.
  verify(bytes.length, bytes.length - 1, bytes.length - 2);
  return concatBytes(chunks);
}

/** Undoes gzip and bgzip, within the size limit. Throws a `FormatError`. */
export function unpack(bytes: Uint8Array, fileName = 'The input'): Uint8Array {
  checkSize(bytes.length, fileName);
  // Some servers gzip a gzipped download again.
  for (let layer = 0; layer < 2 && isGzip(bytes); layer++) bytes = gunzip(bytes, fileName);
  return bytes;
}
