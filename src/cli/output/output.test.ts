import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { ribolens } from '../../../test/command.ts';
import { EXPORT_FORMATS } from '../../analysis/export/formats.ts';
import { readRecords } from '../../formats/read.ts';

const HAIRPIN = 'GGGGCGCAGCUUCGGCUGCGCCCC';
const TWO = `>../x\n${HAIRPIN}\n>=cmd() range=chr2:101-112 strand=-\nACTTACCTGGGA\n`;

const folder = mkdtempSync(join(tmpdir(), 'ribolens-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
const bed = join(folder, 'genes.bed');
writeFileSync(bed, 'chr2\t100\t104\tgene\t0\t+\n');

const predict = (flags: string, ...more: string[]) =>
  ribolens(['predict', '-', ...flags.split(' '), ...more], TWO);

test.each([
  ['--format shape', 'holds one record, and there are 2'],
  ['--format ct,csv', 'need --out'],
  ['--format bed --analysis structure', 'needs --analysis splice'],
  ['--format csv --out results.csv', '> results.csv'],
  ['--out .', 'in use'],
])('"predict %s" is wrong usage', async (flags, reason) => {
  const { code, stdout, stderr } = await predict(flags);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(reason);
});

test('a format runs only what it holds, and goes to standard output', async () => {
  const { code, stdout, stderr } = await predict('--format ct');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const { records } = readRecords(stdout);
  expect(records.map(({ id }) => id)).toEqual(['../x', '=cmd()']);
  expect(records[0].pairs).toContainEqual({ i: 2, j: 21 });
});

test('a zip and a folder get the same files, in every format', async () => {
  const formats = ['jsonl', ...EXPORT_FORMATS.map(({ id }) => id)].join();
  const [zip, out] = [join(folder, 'all.zip'), join(folder, 'all')];
  for (const path of [zip, out])
    expect((await predict(`--format ${formats} --out`, path)).code).toBe(0);
  const files = unzipSync(readFileSync(zip));
  for (const [path, bytes] of Object.entries(files)) {
    expect(readFileSync(join(out, path), 'utf8')).toBe(strFromU8(bytes));
  }
  expect(readdirSync(join(out, 'prob')).sort()).toEqual(['cmd.prob', 'x.prob']);
  expect(strFromU8(files['results.jsonl']).trim().split('\n')).toHaveLength(2);
  expect(strFromU8(files['results.csv'])).toContain("\n'=cmd(),1,A,chr2,112,minus,");
});

test('an annotation file gives records their transcripts and their strand', async () => {
  const { rows } = await ribolens(['inspect', '-', '--annotation', bed], TWO);
  expect(rows().map(({ transcripts }) => transcripts)).toEqual([
    [],
    [{ id: 'gene', strand: '-', exons: [[9, 12]] }],
  ]);
  const { stdout } = await predict(
    '--format csv --analysis splice --strand annotated --annotation',
    bed,
  );
  expect(stdout).toMatch(/^\.\.\/x,1,.*as given[^]*^'=cmd\(\),1,.*reverse complement/m);
});
