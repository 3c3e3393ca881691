import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { sheet, workbook } from '../../test/formatSamples.ts';
import { hasReference, referencePath } from '../../test/reference.ts';
import { sniff, SNIFF_BYTES } from './sniff.ts';
import { peekSheets, readSheets } from './table/xlsx.ts';

const sniffed = (content, name = 'file') =>
  sniff(Buffer.from(content).subarray(0, SNIFF_BYTES), name, ['final.1.0.3.v2']);
const kindOf = (content, name?) => sniffed(content, name).kind;

test.each([
  '##fileformat=VCFv4.2\n',
  '#CHROM POS ID REF ALT\n',
  'gene,CHROM,POS,REF,ALT\r\nBRCA1,17,41276135,T,G',
  'CHROM,POS,REF,ALT\n17,41276135,TACGTACGTACGTACGTACGTACGT,T',
  'My variants\n\nChromosome;Position;Reference allele;Alternate allele\n',
  'HGVS\nc.80+1G>A\n',
  'id\tvariant\na\t123A>G\n',
  'chr17:41276135 T>G\nchr17:41276136 A>C\n',
  '17-41276135-T-G\n',
])('%j is variants', (text) => expect(kindOf(text)).toBe('variants'));

test.each([
  '# 1M7\r\n1 -999\r\n2 0,4\r\n3 nan\r\n',
  'position,reactivity\n1,0.5\n',
  'position,DMS\n1,0.5\n2,0.1\n',
  'pos\tbase\tSHAPE\n1\tA\t0.5\n',
  '{"sequence": "ACGU", "reactivity": [null, 1]}',
])('%j is reactivity', (text) => expect(kindOf(text)).toBe('reactivity'));

test.each([
  'ACGUACGU',
  '>pos,ref,alt\nACGU\n',
  '>position,reactivity\nACGU\n',
  'pos,ref,alt,sequence\n1,A,G,ACGU\n',
  'variant,construct\nwt,ACGUACGUACGUACGUACGUACGU\n',
  'gene,start,RefSeq,alt_name,RNA\nHBB,1,NM_000518,beta,ACAUUUGCUUCUGACACAACUGUG\n',
  '17\t10\t20\n17\t30\t40\n17\t50\t60\n',
  '1 G 9\n2 G 8\n3 G 7\n4 A 0\n5 A 0\n6 A 0\n7 C 3\n8 C 2\n9 C 1\n',
  '{"sequence": "ACGU", "models": {}, "reactivity": {"DMS": []}}',
])('%j is left to the sequence reader', (text) => expect(kindOf(text)).toBe('sequences'));

test('a structure is a measurement, and a plain sequence is not', () => {
  expect(sniffed('>a\nGGGAAACCC\n(((...)))\n').hasMeasurements).toBe(true);
  expect(sniffed('>a\nGGGAAACCC\n').hasMeasurements).toBe(false);
});

test('a file is told by its start, wherever that is cut', () => {
  const row = `${'ACGU'.repeat(20)},"[${Array(80).fill(0.25)}]"\n`;
  expect(kindOf(`sequence,reactivity\n${row.repeat(1000)}`)).toBe('reactivity');
  expect(kindOf(`>${'é'.repeat(SNIFF_BYTES)}\nACGU`)).toBe('sequences');
});

const project = readFileSync('test/frozen/project-v1.json', 'utf8');
test.each([
  ['plain', project],
  ['gzipped', gzipSync(Buffer.from(project))],
  ['UTF-16', Buffer.from(`\uFEFF${project}`, 'utf16le')],
])('a %s project file is told, whatever its name', (_, content) => {
  expect(kindOf(content, 'genes.fasta')).toBe('project');
});

test('a head is told, and a broken gzip is left to the sequence reader', () => {
  expect(kindOf(readFileSync('test/frozen/head-reactivity-1.json'))).toBe('head');
  expect(kindOf(Uint8Array.of(0x1f, 0x8b, ...new Uint8Array(40)), 'a.ribolens.json')).toBe(
    'sequences',
  );
});

test.each(['state.pt', 'typed.safetensors', 'layers.h5'])('%s is told by its content', (name) => {
  expect(kindOf(readFileSync(`src/inference/checkpoints/samples/${name}`))).toBe('model');
});

test("a web page under a model's name is a model file, so that the error can name it", () => {
  expect(kindOf('<!doctype html>', 'final.1.0.3.v2')).toBe('model');
});

test('workbooks and other configurations are no model files', () => {
  expect(kindOf(zipSync({ 'xl/workbook.xml': strToU8('<a/>') }), 'a.xlsx')).toBe('sequences');
  expect(kindOf('{"epochs": 3}', 'config.json')).toBe('sequences');
});

test('a workbook that was parsed to route it is not parsed again, and no other is taken for it', () => {
  const [a, b] = ['ACGUACGU', 'GGGGCCCC'].map((bases) => workbook({ a: sheet([bases]) }));
  const sheets = peekSheets(a, 'a');
  expect(readSheets(a.slice())).toBe(sheets);
  peekSheets(a, 'a');
  expect(readSheets(b)[0].text).toBe('GGGGCCCC');
});

test.skipIf(!hasReference)('of the sample files, just five hold reactivity', () => {
  const found = readdirSync(referencePath('formats')).filter(
    (name) => kindOf(readFileSync(referencePath('formats', name)), name) === 'reactivity',
  );
  expect(found.map((name) => name.split('.').at(-1)).sort()).toEqual([
    'csv',
    'map',
    'rdat',
    'txt',
    'xml',
  ]);
});
