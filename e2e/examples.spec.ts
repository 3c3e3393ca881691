import { expect, test } from '@playwright/test';
import { fromDotBracket } from '../src/bio/dotBracket.ts';
import {
  analyse,
  button,
  copied,
  data,
  details,
  figure,
  FIGURES,
  finished,
  image,
  TRNA,
} from './app.ts';

/** The outermost pair, 1-based, and the length of each stem of the cloverleaf. */
const STEMS = [
  [1, 72, 7],
  [10, 25, 4],
  [27, 43, 5],
  [49, 65, 5],
];
/** Exon ends in U01317. */
const SITES = ['62,278 Donor', '62,409 Acceptor', '62,631 Donor', '63,482 Acceptor'];

test('a pasted tRNA gives all four figures and its four stems, and asks no other host', async ({
  page,
  context,
  baseURL,
}) => {
  const elsewhere = [];
  context.on('request', (request) => {
    if (!request.url().includes(baseURL)) elsewhere.push(request.url());
  });
  await page.goto('./');
  await analyse(page, TRNA);
  await finished(page);
  await expect(page.getByRole('status', { name: 'Backend' })).toHaveText(/^(WebGPU|WebAssembly)$/);
  for (const name of FIGURES)
    await expect(figure(page, name)).toContainText(/Ribolens \w+, version/);
  expect(elsewhere).toEqual([]);

  await details(page, 'Dot-bracket');
  const pairs = fromDotBracket(await copied(page, button(page, 'Copy dot-bracket')));
  const cloverleaf = STEMS.flatMap(([i, j, length]) =>
    Array.from({ length }, (_, k) => ({ i: i - 1 + k, j: j - 1 - k })),
  );
  expect(pairs).toEqual(expect.arrayContaining(cloverleaf));
});

test('beta-globin’s four splice sites are its top four peaks', async ({ page }) => {
  await page.goto('./');
  await button(page, 'Human beta-globin').click();
  await finished(page, ['Splice tracks']);
  const table = (await details(page, 'Splice sites')).getByRole('table');
  await expect(table.getByRole('columnheader', { name: 'Highest score' })).toHaveAttribute(
    'aria-sort',
    'descending',
  );
  const rows = await table
    .locator('tbody tr')
    .evaluateAll((all) =>
      all.map(({ cells }) => `${cells[2].textContent} ${cells[1].textContent}`),
    );
  expect(rows.slice(0, 4).sort()).toEqual(SITES);
});

test('the sites table sorts, and zooms on a click', async ({ page }) => {
  await page.goto('./');
  await button(page, 'Human beta-globin').click();
  await finished(page, ['Splice tracks']);
  const table = (await details(page, 'Splice sites')).getByRole('table');
  await button(table, 'Position').click();
  const positions = (await table.locator('tbody button').allTextContents()).map((text) =>
    Number(text.replace(',', '')),
  );
  expect(positions.length).toBeGreaterThan(1);
  expect(positions).toEqual(positions.toSorted((a, b) => a - b));

  await table.getByRole('cell', { name: '62,278' }).click();
  await expect(page.getByRole('slider', { name: 'Visible range' })).toHaveAttribute(
    'aria-valuetext',
    /62,248.*62,308/,
  );
});

test('each figure saves as an SVG that opens alone, as a PNG, and as data', async ({
  page,
  context,
}) => {
  await page.goto('./');
  await analyse(page, `>../<script>x\n${TRNA}`);
  await finished(page);
  const alone = await context.newPage();
  for (const name of FIGURES) {
    const svg = await image(page, name);
    expect(svg.name).toMatch(/^script_x\.[a-z-]+\.svg$/);
    expect(svg.text).not.toMatch(/var\(--|href="(?!data:|#)/);
    await alone.goto(`data:image/svg+xml;base64,${svg.bytes.toString('base64')}`);
    await expect(alone.locator('parsererror, script')).toHaveCount(0);
    await expect(alone.locator(':root')).toContainText(`${name} of ../<script>x`);
    await expect(alone.locator(':root')).toContainText(/Ribolens \w+, version/);
    expect(await alone.locator('path, rect, image').count()).toBeGreaterThan(3);
  }
  await alone.close();
  const png = await image(page, 'Contact map', 'PNG');
  expect(png.bytes.subarray(1, 4).toString()).toBe('PNG');
  const csv = await data(page, 'Reactivity profile', 'Reactivity by base');
  expect(csv.trimEnd().split('\n')).toHaveLength(TRNA.length + 1);
});
