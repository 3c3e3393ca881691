import { readFileSync } from 'node:fs';
import { expect, test, type Locator, type Page } from '@playwright/test';
import { analyse, button, data, drop, figure, FIGURES, finished, openTool, title } from './app.ts';

// Each test follows a page of docs/tutorials, and checks what that page tells the reader to see.
test.use({ viewport: { width: 1440, height: 900 }, contextOptions: { reducedMotion: 'reduce' } });
test.beforeEach(({ page }) => page.goto('./?backend=wasm'));

const ALL = [...FIGURES, '2D drawing'];

const dropSample = (page: Page, name: string) =>
  drop(page, { [name]: readFileSync(`docs/samples/${name}`) });

/** `RIBOLENS_PICTURES=docs/images` replaces the manual's pictures. */
async function picture(page: Page, name: string, part?: Locator) {
  const folder = process.env.RIBOLENS_PICTURES ?? test.info().outputDir;
  await page.mouse.move(0, 0);
  await (part ?? page).screenshot({ path: `${folder}/${name}.png`, animations: 'disabled' });
}

async function replace(page: Page, place: string, bases: string) {
  await page.getByRole('searchbox', { name: 'Go to' }).fill(place);
  await page.keyboard.press('Enter');
  await page.getByLabel('New bases').fill(bases);
  await button(page, 'Replace').click();
}

test("the README's picture has every figure in view", async ({ page }) => {
  await button(page, 'Human beta-globin').click();
  await finished(page, ALL);
  for (const name of ALL) await expect(figure(page, name)).toBeInViewport({ ratio: 0.99 });
  await picture(page, 'screenshot');
});

test('does my SHAPE data agree with this structure?', async ({ page }) => {
  await dropSample(page, 'trna.dbn');
  await expect(title(page)).toHaveText('tRNA-Phe');
  await dropSample(page, 'trna-2A3.shape');
  await finished(page, ['Reactivity on the known structure', 'Guided fold']);
  const known = figure(page, 'Reactivity on the known structure');
  await expect(known).toContainText(/AUROC 0\.(8[5-9]|9[0-4]).+Reactive though paired/);
  await picture(page, 'probing-structure', known);

  const guided = figure(page, 'Guided fold');
  await expect(guided).toContainText('1.000 guided');
  await picture(page, 'probing-guided', guided);
});

test('what does this variant do to splicing?', async ({ page }) => {
  await button(page, 'Human beta-globin').click();
  await analyse(page, 'NM_000518.5:c.92+1G>A');
  await finished(page, ['Variant effect']);
  const effect = figure(page, 'Variant effect');
  await expect(effect).toContainText(/donor of exon 1 is lost.+evidence/);
  await picture(page, 'variant-effect', effect);

  await dropSample(page, 'hbb-variants.txt');
  const rows = page.getByRole('table', { name: 'Variants' }).locator('tbody tr');
  await expect(rows).toHaveCount(4);
  await finished(page, ['Gains and losses']);
  await picture(page, 'variant-table', figure(page, 'Gains and losses'));
  await expect(rows).toContainText([/evidence/, /adds 19 nt/, /pseudoexon/, /No change/]);
  expect(await data(page, 'Gains and losses', 'VCF')).toContain('RIBOLENS=');
});

test('which mutation breaks this stem, and which rescues it?', async ({ page }) => {
  await button(page, 'Yeast tRNA-Phe').click();
  await finished(page, ALL);
  await openTool(page, 'Mutate-and-map');
  await finished(page, ['Mutate-and-map']);
  await picture(page, 'mutate-and-map', figure(page, 'Mutate-and-map'));

  await openTool(page, 'Tracks');
  const summary = page.getByRole('status', { name: 'What changed' });
  await replace(page, '28-30', 'GUC');
  await expect(summary).toHaveText(/^[3-9] pairs lost.*(?<!computing…)$/);
  await finished(page, ALL);
  await picture(page, 'stem-broken');

  await replace(page, '40-42', 'GAC');
  await expect(summary).toHaveText(/^(0 pairs|1 pair) lost.*(?<!computing…)$/);
  await finished(page, ALL);
  await picture(page, 'stem-rescued');
});
