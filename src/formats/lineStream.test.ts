import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bgzip } from '../../test/genomes.ts';
import { seededSequence } from '../../test/sequences.ts';
import { streamLines } from './lineStream.ts';
import { decodeText, linesOf } from './text.ts';

async function* inChunks(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield await bytes.subarray(at, at + size);
}

async function read(bytes: Uint8Array, size = 1000) {
  const lines = [];
  for await (const batch of streamLines(inChunks(bytes, size), 'x.gz')) lines.push(...batch);
  return lines;
}

const PACKINGS = {
  plain: (text: string) => Buffer.from(text),
  'UTF-16': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  gzip: (text: string) => gzipSync(text),
  bgzip: (text: string) => bgzip(text, 1500),
  'gzip twice': (text: string) => gzipSync(gzipSync(text)),
};

test.each(Object.entries(PACKINGS))('%s streams to the lines of the whole', async (_, pack) => {
  const line = fc.constantFrom('', '# é', 'chr1\t5\t.\tA\tG', seededSequence(700));
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { maxLength: 30, size: 'max' }),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 7, max: 3000 }),
      async (lines, lineBreak, size) => {
        const text = lines.join(lineBreak);
        expect(await read(pack(text), size)).toEqual([...linesOf(decodeText(text).text)]);
      },
    ),
    { seed: 3, numRuns: 25 },
  );
});

test('a large chunk comes in short batches, and a longer line stays whole', async () => {
  const text = `${seededSequence(99)}\r\n`.repeat(5000) + seededSequence(200_000);
  const batches = [];
  for await (const batch of streamLines(inChunks(Buffer.from(text), 1e6))) batches.push(batch);
  expect(batches.flat()).toEqual([...linesOf(decodeText(text).text)]);
  expect(Math.max(...batches.map((batch) => batch.length))).toBeLessThan(1000);
});

const TEXT = `${seededSequence(99)}\n`.repeat(50);

test.each([
  ['gzip that is cut short', gzipSync(TEXT).subarray(0, -9)],
  ['bgzip that is cut within a block', bgzip(TEXT, 1000).subarray(0, -40)],
  ['bgzip that is cut between blocks', bgzip(TEXT, 1000).subarray(0, -28)],
  ['gzip with a changed base', gzipSync(TEXT, { level: 0 }).fill('N', 100, 101)],
])('%s is refused', async (_, bytes) => {
  await expect(read(bytes)).rejects.toThrow('x.gz is damaged or cut short');
});

test('a file that is not text is named', async () => {
  await expect(read(bgzip('BCF\x02\x02'))).rejects.toThrow('x.gz is a BCF file');
});

test("the source's own error is not blamed on the data", async () => {
  async function* failing() {
    yield await gzipSync(TEXT).subarray(0, 40);
    throw new Error('Cancelled');
  }
  await expect(streamLines(failing()).next()).rejects.toThrow('Cancelled');
});
