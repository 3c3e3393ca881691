import { gzipSync } from 'node:zlib';
import { slicedBlob, type SlicedFile } from '../src/formats/slices.ts';

export const sliced = (name: string, content: string | Uint8Array): SlicedFile =>
  slicedBlob(new File([content as BlobPart], name));

/** A bgzip block: gzip with its own length in an extra field. */
export function bgzipBlock(content: Uint8Array): Buffer {
  const body = gzipSync(content).subarray(10);
  const header = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
  header.writeUint16LE(header.length + body.length - 1, 16);
  return Buffer.concat([header, body]);
}

export function bgzip(text: string, blockBytes = 0xff00): Buffer {
  const bytes = Buffer.from(text);
  const blocks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += blockBytes) {
    blocks.push(bgzipBlock(bytes.subarray(at, at + blockBytes)));
  }
  return Buffer.concat([...blocks, bgzipBlock(Buffer.alloc(0))]);
}

export function fastaText(sequences: Record<string, string>, width = 60, lineBreak = '\n'): string {
  const lines = Object.entries(sequences).flatMap(([header, bases]) => [
    `>${header}`,
    ...(bases.match(new RegExp(`.{1,${width}}`, 'g')) ?? []),
  ]);
  return lines.map((line) => line + lineBreak).join('');
}

const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);

function runsOf(bases: string, pattern: RegExp): Buffer {
  const runs = [...bases.matchAll(pattern)];
  return words(runs.length, ...runs.map(({ index }) => index), ...runs.map(([run]) => run.length));
}

/** UCSC's 2bit, with its runs of N and of lower case. */
export function twoBit(sequences: Record<string, string>): Buffer {
  const records = Object.values(sequences).map((bases) => {
    const packed = Buffer.alloc(Math.ceil(bases.length / 4));
    [...bases.toUpperCase()].forEach((base, k) => {
      packed[k >> 2] |= Math.max(0, 'TCAG'.indexOf(base)) << (6 - 2 * (k & 3));
    });
    const runs = [runsOf(bases, /n+/gi), runsOf(bases, /[a-z]+/g)];
    return Buffer.concat([words(bases.length), ...runs, words(0), packed]);
  });
  const names = Object.keys(sequences);
  let offset = names.reduce((size, name) => size + name.length + 5, 16);
  const index = names.map((name, k) => {
    const entry = Buffer.concat([Buffer.from([name.length]), Buffer.from(name), words(offset)]);
    offset += records[k].length;
    return entry;
  });
  return Buffer.concat([words(0x1a412743, 0, names.length, 0), ...index, ...records]);
}
