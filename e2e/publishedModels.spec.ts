import { rmSync } from 'node:fs';
import { expect, test, type Page } from '@playwright/test';
import { listen } from '../src/cli/server/listen.ts';
import { createAppServer } from '../src/cli/server/server.ts';
import { hasReference, referenceRows, referenceText } from '../test/reference.ts';
import { peerOf, weightsFolder } from '../test/seededModels.ts';
import { largestGap } from '../test/sequences.ts';
import {
  analyse,
  button,
  data,
  downloaded,
  drop,
  figure,
  finished,
  openTool,
  title,
} from './app.ts';
import { BUILT_APP } from './harness/staticHost.ts';

let host: { url: string; close: () => void };

test.beforeAll(async () => {
  const weights = weightsFolder(['scbasset', 'rnaernie'], ['xpresso', 'mpra-dragonn', 'rnabert']);
  const server = createAppServer({ app: BUILT_APP, weights });
  host = {
    url: `${await listen(server, 0)}?backend=wasm`,
    close() {
      server.close().closeAllConnections();
      rmSync(weights, { recursive: true });
    },
  };
});
test.afterAll(() => host.close());

test.beforeEach(async ({ page }) => {
  // The main figures' models would only take the tools' time.
  await page.context().route('**/models/ribolens-*', (route) => route.abort());
  await page.goto(host.url);
});

async function example(page: Page, name: string) {
  await page.getByText('More examples').click();
  await button(page, name).click();
}

async function analyseIn(page: Page, sequence: string, name: string) {
  await analyse(page, sequence);
  await openTool(page, name);
}

async function set(page: Page, name: string, text: string) {
  const field = page.getByRole('textbox', { name });
  await field.fill(text);
  await field.press('Enter');
}

/** Opens the share link afresh, once the address bar has caught up with `change`. */
async function reopenAfter(page: Page, change: () => Promise<unknown>) {
  await page.waitForTimeout(400);
  const before = page.url();
  await change();
  await page.waitForURL((url) => url.href !== before);
  await page.reload();
}

/** A column of a figure's CSV file. */
async function column(page: Page, name: string, item: string, header: string) {
  const [headers, ...rows] = (await data(page, name, item))
    .trim()
    .split('\n')
    .map((line) =>
      line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((cell) => cell.replaceAll('"', '')),
    );
  expect(headers).toContain(header);
  return rows.map((row) => Number(row[headers.indexOf(header)]));
}

test("expression gives Kipoi's value, says when it pads, and keeps its start in the link", async ({
  page,
}) => {
  test.skip(!hasReference, 'needs the reference folder');
  const [gene] = referenceRows<{ sequence: string; kipoi_pred: number }>('golden/xpresso.jsonl.gz');
  await analyseIn(page, gene.sequence, 'Gene expression');
  const card = figure(page, 'Predicted expression');
  const level = async () =>
    (await column(page, 'Predicted expression', 'Expression', 'log expression'))[0];
  expect(await level()).toBeCloseTo(gene.kipoi_pred, 4);

  await set(page, 'Transcription start', '99999');
  await expect(page.getByText('Give one position')).toBeVisible();
  await reopenAfter(page, () => set(page, 'Transcription start', '6,001'));
  await expect(card).toContainText('padded with N: 1,000 nt upstream');
  const average = await level();
  await page.getByText('Advanced').click();
  await set(page, 'Half-life features', '1, 1, 1, 1, 1, 1');
  await expect(card.locator('strong').first()).not.toHaveText(average.toFixed(3).replace('-', '−'));
});

test('the expression example starts from annotation and scans both strands', async ({ page }) => {
  test.skip(!hasReference, 'needs the reference folder');
  await example(page, 'Gene expression');
  await expect(figure(page, 'Predicted expression')).toContainText(
    '8,058 (Z69719:16,558), that of Z69719.2-003',
  );
  await page.getByLabel('Start from').selectOption({ index: 2 });
  await expect(figure(page, 'Predicted expression')).toContainText(
    '7,822 (Z69719:16,322), that of Z69719.1-001',
  );
  await expect(page.getByLabel('Strand', { exact: true })).toHaveValue('1');

  const scan = (header: string) => column(page, 'Scan of both strands', 'Every track', header);
  const [positions, levels] = [await scan('position'), await scan('expression')];
  expect(Math.abs(positions[levels.indexOf(Math.max(...levels))] - 7950)).toBeLessThan(750);
});

test('enhancer activity gives the twelve activities, a logo and a scan', async ({ page }) => {
  test.skip(!hasReference, 'needs the reference folder');
  const { sequence, activity } = JSON.parse(referenceText('golden/mpra_dragonn.json'))[1];
  await analyseIn(page, `${'ACGT'.repeat(5)}${sequence}${'ACGT'.repeat(5)}`, 'Enhancer activity');
  const activities = await column(page, 'Reporter activity', 'The 12 activities', 'activity');
  expect(largestGap(activities, activity)).toBeLessThan(1e-4);
  const assay = 'HepG2, SV40 promoter, pooled';
  const track = await column(page, 'Scan of both strands', 'Every track', assay);
  expect(track[4]).toBeCloseTo(activity[11], 4);

  await page.getByLabel('Effect on').selectOption({ label: assay });
  await reopenAfter(page, () => set(page, 'Bases to mutate', '81-110'));
  const changes = await column(page, 'Mutagenesis', 'Every substitution', `change in ${assay}`);
  expect(changes.filter(Boolean)).toHaveLength(90);
  const svg = await downloaded(page, button(figure(page, 'Mutagenesis'), 'SVG'));
  expect(svg.text).toContain(`Effect on ${assay}`);
});

test('accessibility maps the cells and groups them by a dropped table', async ({ page }) => {
  const [{ sequence, logits }] = peerOf('scbasset').cases;
  await analyseIn(page, sequence, 'Chromatin accessibility');
  await expect(page.getByText('We have not run these published weights').first()).toBeVisible();
  const cells = (header: string) => column(page, 'Accessibility by cell', 'Every cell', header);
  expect(largestGap(await cells('logit'), logits)).toBeLessThan(1e-4);

  await drop(page, { 'types.csv': 'type\nB\nB' });
  await expect(page.getByText('has 2 rows of cells, but the model has 37')).toBeVisible();
  const types = logits.map((_, cell) => (cell < 10 ? 'B cell' : 'Monocyte'));
  await reopenAfter(page, () => drop(page, { 'types.csv': ['type', ...types].join('\n') }));
  const mean = (await cells('depth-corrected logit')).slice(0, 10).reduce((a, b) => a + b) / 10;
  const means = await column(
    page,
    'Accessibility of each cell type',
    'Cell types',
    'mean depth-corrected logit',
  );
  expect(means).toContainEqual(expect.closeTo(mean, 4));

  await set(page, 'Bases to mutate', '672-673');
  await page.getByRole('button', { name: 'Mutate', exact: true }).click();
  expect(await column(page, 'Mutagenesis', 'Every substitution', 'change in B cell')).toHaveLength(
    6,
  );
});

test('RNABERT maps the example by family, and aligns two of its records', async ({ page }) => {
  test.skip(!hasReference, 'needs the reference folder');
  await example(page, 'RNA families');
  const means = await column(page, 'Embedding map', 'Points and embeddings', 'dim120');
  const firsts = await column(page, 'Embedding map', 'Points and embeddings', 'dim1');
  expect(new Set(means.map((last, k) => `${firsts[k]} ${last}`)).size).toBe(8);
  await expect(figure(page, 'Embedding map').getByRole('list', { name: 'Legend' })).toContainText(
    '5S rRNA',
  );

  await drop(page, { 'labels.tsv': 'name\tgroup\nmetY\tinitiator\nleuU\telongator' });
  await expect(figure(page, 'Embedding map')).toContainText('initiator');
  await page.getByLabel('Align with').selectOption({ label: 'alaU' });
  const fasta = await data(page, 'Structural alignment', 'By embeddings');
  expect(fasta).toMatch(/^>metY .*\n[ACGU-]+\n>alaU .*\n[ACGU-]+\n$/);
  const bases = await column(page, 'Base embeddings', 'A vector for each base', 'dim120');
  expect(bases.reduce((a, b) => a + b) / 77).toBeCloseTo(means[0], 4);
});

test('RNAErnie fills in masks and scores every base', async ({ page }) => {
  const { sequence, masked, small } = peerOf('rnaernie');
  await example(page, 'Masked bases');
  expect(await column(page, 'Masked bases', 'Probabilities', 'position')).toEqual([40, 41, 42, 43]);

  const text = Array.from(sequence, (base, at) => (masked.includes(at) ? '<mask>' : base)).join('');
  await set(page, 'Bases to mask', text);
  await expect(title(page)).toHaveText('masked_1');
  const expected = masked.toSorted((a, b) => a - b).map((at) => small.fill[4 * masked.indexOf(at)]);
  const filled = await column(page, 'Masked bases', 'Probabilities', 'probability of A');
  expect(largestGap(filled, expected)).toBeLessThan(1e-4);

  await reopenAfter(page, () => button(page, 'Score every base').click());
  await finished(page, ['Likelihood and substitutions']);
  const scores = await column(page, 'Likelihood and substitutions', 'Scores', 'log likelihood');
  expect(scores).toHaveLength(sequence.length);
  expect(Math.min(...scores)).toBeLessThan(0);
});

test('a large model says what it costs, and that its weights are unverified, before it starts', async ({
  page,
}) => {
  await example(page, 'SPOT-RNA');
  const offer = page.getByRole('group', { name: 'Get SPOT-RNA' }).first();
  for (const fact of ['70 MB', '1 GB', 'up to 500 nt', 'We have not run']) {
    await expect(offer).toContainText(fact);
  }
  await button(page, 'Settings').click();
  await page.getByLabel('Reactivity model').selectOption('ribonanzanet');
  await expect(page.getByRole('group', { name: 'Get RibonanzaNet' })).toContainText('1.2 GB');
});
