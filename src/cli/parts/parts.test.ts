import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { ribolens } from '../../../test/command.ts';

const root = mkdtempSync(join(tmpdir(), 'ribolens-'));
afterAll(() => rmSync(root, { recursive: true }));

const FOLD = ['--model', 'ribolens-fold'];

async function split(input: string | Uint8Array, ...flags: string[]) {
  const folder = mkdtempSync(join(root, 'parts-'));
  const outcome = await ribolens(['split', '-', folder, ...flags], input);
  return { ...outcome, folder, parts: outcome.stdout.split('\n').filter(Boolean) };
}

async function inParts(input: string | Uint8Array, ...flags: string[]) {
  const { folder, parts } = await split(input, ...flags);
  for (const part of parts) {
    writeFileSync(
      part.replace(/fa$/, 'jsonl'),
      (await ribolens(['predict', part, ...FOLD])).stdout,
    );
  }
  return { folder, parts, merged: await ribolens(['merge', folder, folder]) };
}

test('parts merge into a single run, whatever ids repeat and whichever records fail', async () => {
  const record = fc.tuple(
    fc.constantFrom('a', 'a', 'a_2', 'b note', '', 'sequence_2', 'chr1:1-9', 'chr1:1-50'),
    fc.constantFrom('GGGAAACCC', 'ggga\nRnccc', '', 'GGGAAACCC\n(((...)))\n.........'),
  );
  const records = fc.array(record, { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(records, fc.integer({ min: 1, max: 3 }), async (all, size) => {
    const fasta = all.map(([header, body]) => `>${header}\n${body}\n`).join('');
    const { merged } = await inParts(fasta, '--records', String(size));
    expect(merged.code).toBe(0);
    expect(merged.stdout).toBe((await ribolens(['predict', '-', ...FOLD], fasta)).stdout);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

const FASTA = '>é\nGGGAAACCC\n>b\nGGGG\n>c\nAAAA\n';

test.each([
  ['gzip', gzipSync(FASTA)],
  ['Windows line ends', FASTA.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\ufeff${FASTA}`, 'utf16le')],
])('a file with %s is cut where a part has enough bases', async (_, input) => {
  const { parts } = await split(input, '--bases', '9');
  expect(parts.map((part) => readFileSync(part, 'utf8'))).toEqual([
    '>é\nGGGAAACCC\n',
    '>b\nGGGG\n>c\nAAAA\n',
  ]);
});

test.each([
  ['', 'is empty'],
  ['@a\nACGU\n+\nIIII\n', 'is not FASTA'],
  [gzipSync(FASTA).subarray(0, 20), 'end of file'],
])('what cannot be split is refused (%#)', async (input, message) => {
  expect(await split(input)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test('old parts, and results that are mixed up, cut or missing, are refused', async () => {
  const { folder, parts } = await inParts(FASTA, '--records', '2');
  expect((await ribolens(['split', '-', folder], FASTA)).code).toBe(2);

  const [first, last] = parts.map((part) => part.replace(/fa$/, 'jsonl'));
  const merge = async () => (await ribolens(['merge', folder, folder])).stderr;
  writeFileSync(last, readFileSync(first));
  expect(await merge()).toContain("not its part's result");
  writeFileSync(last, '{"id":');
  expect(await merge()).toContain('cut short');
  rmSync(last);
  expect(await merge()).toContain('missing');
});
