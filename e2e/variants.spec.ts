import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test, type Page } from '@playwright/test';
import Papa from 'papaparse';
import { readLink } from '../src/formats/link.ts';
import { sheet, workbook } from '../test/formatSamples.ts';
import { twoBit } from '../test/genomes.ts';
import { CHROMOSOME, gffRows, globinGtf, vcfOf } from '../test/globinGenome.ts';
import { hasReference, referencePath, referenceText } from '../test/reference.ts';
import { largestGap, seededSequence } from '../test/sequences.ts';
import { analyse, button, data, drop, figure, finished, openTool } from './app.ts';

// The exon ends at base 63, before the GT.
const FASTA = `>chr1:1001-1120\n${seededSequence(60)}CAGGTAAGT${seededSequence(51, 2)}\n`;
const VCF = [
  '##fileformat=VCFv4.2',
  '#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tpatient7',
  'chr1\t1064\trs1\tG\tA,C\t.\t.\t.\tGT\t1/2',
  'chr1\t1065\t.\tA\tC\t.\t.\t.\tGT\t0/1\n',
].join('\n');

const rowsOf = (csv: string) =>
  Papa.parse<Record<string, string>>(csv.trim(), { header: true }).data;
const tableRows = (page: Page, name: string) =>
  page.getByRole('table', { name }).locator('tbody tr');

test('variants are scored from a VCF, typed, shared and scanned', async ({ page }) => {
  await page.goto('/?backend=wasm');

  await test.step('a VCF waits for its reference, and a wrong REF stops no other row', async () => {
    await drop(page, { 'calls.vcf.gz': gzipSync(VCF) });
    await expect(page.getByText('calls.vcf.gz has 3 variants')).toBeVisible();
    await drop(page, { 'gene.fa': FASTA });
    await finished(page, ['Gains and losses', 'Variant effect']);
    await expect(tableRows(page, 'Variants')).toHaveCount(2);
    await expect(page.getByRole('alert')).toContainText('REF is A, but the reference has T');
    await page.getByText('Each tissue').click();
    await expect(tableRows(page, 'Changes by tissue').first()).toContainText(
      /^Loss.*−0\..*−11,063$/,
    );
    expect(await data(page, 'Gains and losses', 'VCF')).toMatch(/Pangolin=.*\|-1:-0.*\tGT\t1\/2\n/);
  });

  await test.step('the link holds the list, the settings and the open row, but no sample', async () => {
    await page.getByText('Scoring:').click();
    await page.getByLabel('Distance').fill('10');
    await page.getByLabel('Distance').press('Enter');
    await button(page, 'chr1-1064-G-C').click();
    const linked = () => JSON.stringify(readLink(new URL(page.url()).hash.slice(1)));
    await expect.poll(linked).toContain('"pickedVariant":1');
    expect(linked()).not.toContain('patient7');
    await page.reload();
    await expect(figure(page, 'Variant effect').getByRole('heading', { level: 3 })).toHaveText(
      'chr1-1064-G-C',
    );
    await expect(figure(page, 'Gains and losses')).toContainText('within 10 nt');
  });

  let typed: Record<string, string>[];
  await test.step('typed variants replace the file', async () => {
    await page.getByLabel('Variants to score').fill('65T>C\ng.1064_1065del\n63_64insTT');
    await page.getByRole('button', { name: 'Score', exact: true }).click();
    await expect(tableRows(page, 'Variants')).toHaveCount(3);
    await finished(page, ['Gains and losses']);
    typed = rowsOf(await data(page, 'Gains and losses', 'Gains and losses'));
    expect(typed[0]).toMatchObject({ pos: '1065', 'loss offset': '-2', 'loss position': '1063' });
    const bases = rowsOf(await data(page, 'Variant effect', 'REF and ALT by base'));
    expect(bases.map(({ offset }) => +offset)).toEqual([...Array(21).keys()].map((k) => k - 10));
  });

  await test.step('a cell of the scan equals its variant, and opens it', async () => {
    await openTool(page, 'Scan');
    await page.getByRole('textbox', { name: 'Region' }).fill('1063-1067');
    await page.getByRole('button', { name: 'Scan', exact: true }).click();
    await finished(page, ['Substitution effects']);
    const cells = rowsOf(await data(page, 'Substitution effects', 'Every substitution'));
    expect(cells).toHaveLength(15);
    const cell = cells.find(({ position, alt }) => position === '65' && alt === 'C');
    const [, loss] = Object.entries(cell).find(([name]) => name.startsWith('liver loss'));
    expect(+loss).toBeCloseTo(+typed[0]['liver loss in splice score'], 3);

    await figure(page, 'Substitution effects').locator('.viz-surface').focus();
    for (const key of ['ArrowRight', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await expect(figure(page, 'Variant effect').getByRole('heading', { level: 3 })).toHaveText(
      '65T>C',
    );
  });
});

test('variants on a dropped genome get their outcome, and can be filtered', async ({ page }) => {
  await page.goto('/?backend=wasm');
  const antisense = gffRows(
    'exon',
    [
      [4000, 4100],
      [4900, 5000],
    ],
    'gene_id "ANTI"; transcript_id "A.1";',
    '+',
  );
  await drop(page, {
    'genome.2bit': twoBit({ chr2: CHROMOSOME.slice(0, 500), chr11: CHROMOSOME }),
    'genes.gtf.gz': gzipSync(globinGtf() + antisense),
    'calls.vcf': vcfOf([
      ['11', 4664, 'C', 'T,<NON_REF>'],
      ['2', 100, CHROMOSOME[99], 'N'],
    ]),
  });
  await finished(page, ['Gains and losses', 'Variant effect']);
  const effect = figure(page, 'Variant effect');
  await expect(tableRows(page, 'Variants')).toHaveText([
    /^11-4664-C-TThe donor of exon 1 is lost/,
    /^2-100-/,
  ]);
  await expect(figure(page, 'Gains and losses')).toContainText('Passed over 1 symbolic allele');
  await expect(effect).toContainText('NM_000518.5');

  await page.getByLabel('Outcome', { exact: true }).selectOption('Any change');
  await expect(tableRows(page, 'Variants')).toHaveCount(1);
  await button(page, 'Show ANTI').click();
  await expect(effect).toContainText('A.1 · Plus strand');

  await analyse(page, 'HBB:c.93-1G>A');
  await expect(tableRows(page, 'Variants')).toHaveText([/The acceptor of exon 2 is lost/]);
});

test('a workbook of variants is scored when dropped with its reference', async ({ page }) => {
  await page.goto('/?backend=wasm');
  const calls = sheet(['CHROM', 'POS', 'REF', 'ALT'], ['chr1', 1064, 'G', 'A']);
  await drop(page, { 'calls.xlsx': workbook({ calls }), 'gene.fa': FASTA });
  await finished(page, ['Gains and losses']);
  await expect(tableRows(page, 'Variants')).toHaveText([/chr1-1064-G-A/]);
});

test("Pangolin, served from a weights folder, gives its authors' tracks", async ({ page }) => {
  test.skip(!hasReference, 'The reference folder is absent.');
  const cases = JSON.parse(referenceText('golden/pangolin_tracks.json'));
  const golden = cases.find(({ id }) => id === 'BRCA1_exon2');
  const command = resolve(process.env.RIBOLENS_DIST ?? 'dist', 'cli/ribolens.mjs');
  const args = [command, 'serve', '--port', '0', '--weights', referencePath('weights')];
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    await page.context().route(/^https:/, (route) => route.abort());
    await page.goto(`${url}?backend=wasm`);
    await analyse(page, golden.sequence);
    await openTool(page, 'Variants');
    await page.getByText('Scoring:').click();
    await page.getByRole('group').getByLabel('Splice model').selectOption('pangolin');
    await openTool(page, 'Tracks');
    await expect(figure(page, 'Splice tracks')).toContainText('Pangolin', { timeout: 120_000 });
    await finished(page, ['Splice tracks']);

    const rows = rowsOf(await data(page, 'Splice tracks', 'Tracks by base'));
    for (const [tissue, expected] of Object.entries<number[]>(golden.score)) {
      const column = Object.keys(rows[0]).find((name) => name.includes(tissue));
      expect(column).toContain('pangolin@');
      const scores = rows.map((row) => Number(row[column]));
      expect(largestGap(scores, expected)).toBeLessThan(1e-4);
    }
  } finally {
    server.kill();
  }
});
