import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { encode } from '../../bio/sequence.ts';
import { kmerBackbone } from '../backbone.ts';
import { readHeadFile } from './file.ts';
import { applyHeads } from './head.ts';

const sample = readFileSync(new URL('version1.sample.json', import.meta.url), 'utf8');
const withKmers = readFileSync(new URL('version2.sample.json', import.meta.url), 'utf8');
const backbone = kmerBackbone(1);
const bases = encode('GCAAAAAUGC');
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

it('predicts with a version 1 file what it did when the file was saved', async () => {
  const [start, exposure, structure] = await applyHeads(readHeadFile(sample), backbone, bases);
  expect(start.task.classes).toEqual(['A', 'G', 'pyrimidine']);
  expect([...start.values]).toEqual(near([0.1776, 0.26936, 0.55304]));
  expect([...exposure.values]).toEqual(
    near([0.33741, 0.12666, 0.8989, 0.8989, 0.8989, 0.8989, 0.8989, 0.09597, 0.33741, 0.12666]),
  );
  expect([...structure.values.subarray(5, 10)]).toEqual(
    near([0.00018, 0.00009, 0.00103, 0.98556, 0]),
  );
  expect(structure.structure?.pairs).toMatchObject([
    { i: 0, j: 9 },
    { i: 1, j: 8 },
    { i: 2, j: 7 },
  ]);
});

it('predicts with a version 2 file, which has k-mers, what it did when the file was saved', async () => {
  const [{ values }] = await applyHeads(readHeadFile(withKmers), backbone, bases);
  expect([...values]).toEqual(
    near([
      0.22058, 0.21916, 0.84292, 0.84292, 0.84292, 0.84292, 1.06254, 0.36239, 0.22058, 0.21916,
    ]),
  );
});

it('opens a file with a byte-order mark and Windows line ends', () => {
  expect(readHeadFile(`\ufeff${sample.replaceAll('\n', '\r\n')}`)).toEqual(readHeadFile(sample));
});

it.each([
  ['not a Ribolens head', '{"version": 1}'],
  ['cut short', sample.slice(0, 500)],
  ['version 3. Update Ribolens', sample.replace('"version": 1', '"version": 3')],
  ['weights do not fit', sample.replace('"hidden": 3', '"hidden": 4')],
  ['weights do not fit', withKmers.replace('"k": 2', '"k": 3')],
  ['heads.0.weights: Not base64', sample.replace('"weights": "', '"weights": "!')],
  ['heads.0.task.level', sample.replace('"sequence"', '"codon"')],
])('refuses a bad file with "%s"', (message, text) => {
  expect(() => readHeadFile(text)).toThrow(message);
});

it('refuses a backbone of another width, and a sequence too long for pairs', async () => {
  const set = readHeadFile(sample);
  await expect(applyHeads(set, { ...backbone, version: '2', width: 5 }, bases)).rejects.toThrow(
    'trained on 1-mers@1',
  );
  await expect(applyHeads(set, backbone, new Uint8Array(701))).rejects.toThrow('up to 700 bases');
});
