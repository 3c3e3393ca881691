import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { checkSize } from '../../formats/limits.ts';

export interface PartSize {
  records: number;
  /** A part ends with the record that takes it over this many characters. */
  bases: number;
}

/** Only lines that are surely headers, since a structure's line can start with `>` too. */
const HEADER = /^\s*>\s*[\p{L}\p{N}]/u;

/** A stream's first chunk, and the stream from its start. */
async function peek(stream: Readable): Promise<[start: Buffer, whole: Readable]> {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer, undefined>;
  const { value: start = Buffer.alloc(0) } = await chunks.next();
  async function* whole(): AsyncGenerator<Buffer> {
    yield start;
    yield* chunks;
  }
  return [start, Readable.from(whole())];
}

async function* textOf(stream: Readable): AsyncGenerator<string, void> {
  const [start, whole] = await peek(stream);
  const magic = start.subarray(0, 2).toString('hex');
  // A failure reaches the reader as the last stream's own.
  if (magic === '1f8b') return yield* textOf(pipeline(whole, createGunzip(), () => undefined));
  const decoder = new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[magic]);
  for await (const chunk of whole) yield decoder.decode(chunk as Buffer, { stream: true });
  yield decoder.decode();
}

/** Cuts a FASTA file of any size between its records. `offset` counts the lines before a part. */
export async function* cutFasta(
  file: string | Readable,
  size: PartSize,
): AsyncGenerator<{ text: string; offset: number }> {
  const input = Readable.from(textOf(typeof file === 'string' ? createReadStream(file) : file));
  let [lines, records, bases, offset]: [string[], number, number, number] = [[], 0, 0, 0];
  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    const isHeader = HEADER.test(line);
    if (isHeader && records > 0 && (records >= size.records || bases >= size.bases)) {
      yield { text: `${lines.join('\n')}\n`, offset };
      [lines, records, bases, offset] = [[], 0, 0, offset + lines.length];
    }
    lines.push(line);
    if (isHeader) records++;
    else bases += line.length;
    checkSize(bases + lines.length, 'One part');
  }
  yield { text: `${lines.join('\n')}\n`, offset };
}
