import { gzipSync } from 'node:zlib';
import { expect, test, type Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { randomBases } from '../test/sessions.ts';
import {
  button,
  data,
  downloaded,
  drop,
  figure,
  finished,
  image,
  openExport,
  title,
  TRNA,
} from './app.ts';

test.use({ actionTimeout: 30_000 });

const HOSTILE = ['=cmd()', '<script>alert(1)</script>', '../x'];
const SHORT = 40;

const status = (page: Page) => page.getByRole('status', { name: 'Batch' });
const rows = (page: Page) => page.getByRole('table', { name: 'Batch' }).getByRole('row');
const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).first();
const doneIn = async (page: Page) => Number(/(\d+) of/.exec(await status(page).innerText())?.[1]);

/** Counts the analyses that the page asks its workers for, and can hold them back. */
function watchWorkers() {
  const watch = { analyses: 0, allowed: Number(sessionStorage.allowed ?? Infinity) };
  Object.assign(window, { watch });
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    const isAnalysis = message.argumentList?.some(({ value }) => value === 'analyse');
    if (!isAnalysis || ++watch.analyses <= watch.allowed) post.call(this, message, ...rest);
  };
}

test('a batch runs, pauses, outlasts a reload, opens its records and downloads as a zip', async ({
  page,
}) => {
  await page.addInitScript(watchWorkers);
  await page.goto('./?backend=wasm');
  const names = [...HOSTILE, ...Array.from({ length: SHORT - HOSTILE.length }, (_, k) => `r${k}`)];
  const short = names.map((name, k) => `>${name}\n${TRNA.slice(0, 12 + (k % 20))}\n`);
  // The last record is too long for either analysis, and makes the whole too long for a link.
  await drop(page, { 'many.fa': `${short.join('')}>long\n${randomBases(300_000)}\n` });
  await expect(title(page)).toHaveText('=cmd()');
  await finished(page);

  await button(page, 'Run as a batch').click();
  await page.getByRole('checkbox', { name: 'Splicing' }).uncheck();
  await page.evaluate(() => (window.watch.allowed = window.watch.analyses + 2 * 5));
  await button(page, 'Run all').click();
  await expect(status(page)).toHaveText('Running: 5 of 41 done');
  await button(page, 'Pause').click();
  await expect(status(page)).toHaveText('Paused: 5 of 41 done');
  await page.evaluate(() => (sessionStorage.allowed = 3 + 2 * 5));
  await page.reload();
  await expect(status(page)).toHaveText('Paused: 5 of 41 done');

  await button(page, 'Resume').click();
  await expect.poll(() => doneIn(page)).toBeGreaterThanOrEqual(10);
  await expect(status(page)).toContainText('Running');
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await expect(status(page)).toHaveText('40 of 41 done, 1 failed');
  expect(await page.evaluate(() => window.watch.analyses)).toBeLessThanOrEqual(3 + 2 * 31);
  expect(await rows(page).count()).toBeLessThan(41);

  await page.getByRole('radio', { name: 'Failed' }).check();
  await expect(rows(page)).toHaveText([/Record/, /long.*Failed.*30,000 nt/]);
  await page.getByRole('radio', { name: 'Done' }).check();
  await button(page, 'Length').click();
  await expect(rows(page).nth(1)).toContainText('r16');

  await button(page, 'Download zip').click();
  await page.getByRole('checkbox', { name: 'BPSEQ' }).check();
  const files = unzipSync((await downloaded(page, button(page, 'Save zip'))).bytes);
  expect(Object.keys(files)).toHaveLength(2 + 2 * SHORT);
  expect(Object.keys(files).filter((path) => !/^(\w+\/)?\w[\w.]*$/.test(path))).toEqual([]);
  expect(strFromU8(files['results.csv'])).toContain("\n'=cmd(),1,G,");

  await page.getByLabel('Find a record').fill('<script>');
  const before = await page.evaluate(() => window.watch.analyses);
  await button(rows(page), HOSTILE[1]).click();
  await expect(title(page)).toHaveText(HOSTILE[1]);
  await finished(page);
  // Splicing was no part of the batch.
  expect(await page.evaluate(() => window.watch.analyses)).toBe(before + 1);
  expect(await data(page, 'Arc diagram', 'Dot-bracket')).toBe(
    strFromU8(files['dbn/script_alert_1_script.dbn']),
  );
  const svg = await image(page, 'Arc diagram');
  expect(svg.text).toContain('&#60;script&#62;');
  expect(svg.text).not.toContain('<script');

  await button(page, 'Ribolens').click();
  await link(page, 'Recent').click();
  await button(page, '=cmd() and 40 more').click();
  await expect(status(page)).toHaveText('40 of 41 done, 1 failed');
  await link(page, 'Recent').click();
  await button(page, 'Delete all').click();
  await button(page, 'Delete them').click();
  await expect(page.getByText('Nothing yet')).toBeVisible();
  await link(page, 'Batch').click();
  await expect(status(page)).toHaveText('Not run yet');
});

test('a batch runs where storage is blocked, and says that it is not kept', async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
  });
  await page.goto('./?backend=wasm&page=batch');
  await drop(page, { 'two.csv': 'name;sequence\na;GGGAAACCC\nb;GGGGAAAACCCC\n' });
  await button(page, 'Run all').click();
  await expect(status(page)).toHaveText('2 of 2 done');
  await expect(page.getByText('held in memory only')).toBeVisible();
  await button(page, 'Download zip').click();
  const files = unzipSync((await downloaded(page, button(page, 'Save zip'))).bytes);
  expect(strFromU8(files['dbn/b.dbn'])).toContain('GGGGAAAACCCC');
});

const GENBANK = `LOCUS       DEMO                      60 bp    DNA     linear   SYN 01-JAN-2000
ACCESSION   NC_000011 REGION: complement(1001..1060)
VERSION     NC_000011.10
FEATURES             Location/Qualifiers
     mRNA            complement(join(5..20,41..55))
                     /gene="DEMOGENE"
ORIGIN
        1 ${randomBases(60).toLowerCase()}
//
`;

test('annotation comes with a GenBank file or after it, and files use genome coordinates', async ({
  page,
}) => {
  await page.goto('./?backend=wasm');
  await drop(page, { 'exons.bed': 'chr11\t1010\t1030\tLATER\t0\t+\n' });
  await expect(page.getByRole('alert')).toContainText('Open the sequences first');

  await drop(page, { 'demo.gb.gz': gzipSync(GENBANK) });
  await finished(page);
  const splicing = figure(page, 'Splice tracks');
  const drawn = async () => (await image(page, 'Splice tracks')).text;
  await expect(splicing.getByRole('radio', { name: 'Reverse' })).toBeChecked();
  expect(await drawn()).toMatch(/DEMOGENE/);
  expect(await drawn()).toMatch(/1,0\d\d/);

  await drop(page, { 'exons.bed': 'chr11\t1010\t1030\tLATER\t0\t+\nchr11\t9\t3\tbad\n' });
  await expect(page.getByText('The annotation is on 1 record')).toBeVisible();
  await expect(page.getByText(/^Line 2/)).toBeVisible();
  await page.reload();
  await finished(page);
  expect(await drawn()).toMatch(/LATER/);

  expect(await data(page, 'Splice tracks', 'Genome browser tracks')).toMatch(
    /\nNC_000011.10\t1000\t1001\t/,
  );
  await openExport(page);
  const zip = await downloaded(page, page.getByRole('menuitem', { name: 'Every format' }));
  const kinds = Object.keys(unzipSync(zip.bytes)).map((path) => path.split('/')[0]);
  expect(new Set(kinds).size).toBe(13);
});
