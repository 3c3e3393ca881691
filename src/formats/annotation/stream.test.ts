import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { slicedBlob } from '../slices.ts';
import { isAnnotation } from './stream.ts';

const ROWS = `##gff-version 3\n${'chr1\t.\texon\t1\t4\t.\t+\t.\tParent=t1\n'.repeat(10_000)}`;

test.each([
  ['plain', (text: string) => text],
  ['gzipped', (text: string) => gzipSync(text)],
])('%s GFF3 that ends with its sequences is more than annotation', async (_, pack) => {
  const file = (text: string) => slicedBlob(new File([pack(text)], 'genes.gff3'));
  expect(await isAnnotation(file(ROWS))).toBe(true);
  expect(await isAnnotation(file(`${ROWS}##FASTA\n>chr1\nACGT\n`))).toBe(false);
});
