import { readFileSync } from 'node:fs';
import { gzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { findHandler } from './handlers.ts';

const project = readFileSync('test/frozen/project-v1.json', 'utf8');

it.each([
  ['plain', project],
  ['gzipped', gzipSync(Buffer.from(project))],
  ['UTF-16', Buffer.from(`\uFEFF${project}`, 'utf16le')],
])('a %s project file is claimed, whatever its name', async (_, content) => {
  expect(await findHandler(new File([content], 'genes.fasta'))).toBeDefined();
});

it.each([
  ['FASTA', '>a\nACGU'],
  ['a broken gzip', Uint8Array.of(0x1f, 0x8b, ...new Uint8Array(40))],
])('%s is left to the sequence reader', async (_, content) => {
  expect(await findHandler(new File([content], 'a.ribolens.json'))).toBeUndefined();
});
