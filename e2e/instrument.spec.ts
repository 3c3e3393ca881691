import { expect, test, type Page } from '@playwright/test';
import { readLink } from '../src/formats/link.ts';
import { seededSequence } from '../test/sequences.ts';
import {
  analyse,
  button,
  data,
  details,
  drop,
  figure,
  FIGURES,
  finished,
  goTo,
  image,
  TRNA,
} from './app.ts';
import { CLOVERLEAF, GENE, openFixed } from './fixedResults.ts';

const ALL = [...FIGURES, '2D drawing'];

test.use({ viewport: { width: 1440, height: 900 } });

const surface = (page: Page, name: string) =>
  figure(page, name).getByRole('slider', { name: 'Cursor on' });
const boxes = (page: Page) => Promise.all(ALL.map((name) => figure(page, name).boundingBox()));
const linked = (page: Page) => readLink(new URL(page.url()).hash.slice(1)).session;

async function expectOneScreen(page: Page) {
  for (const name of ALL) await expect(surface(page, name)).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(900);
}

test('an edit is summed up in one line, and moves nothing on the page', async ({ page }) => {
  await page.goto('./?backend=wasm');
  await analyse(page, TRNA);
  await finished(page, ALL);
  await expectOneScreen(page);
  const before = await boxes(page);
  await surface(page, 'Reactivity profile').click({ position: { x: 30, y: 10 } });
  await button(page, 'Change to C').click();
  const summary = page.getByRole('status', { name: 'What changed' });
  await expect(summary).toHaveText(
    /^\d+ pairs? lost, \d+ gained · (2A3|DMS) [+−][\d.]+ at \d+ · [^…]+$/,
  );
  expect(await boxes(page)).toEqual(before);
  await button(page, 'Undo').click();
  await expect(summary).toBeEmpty();
});

test('beta-globin fits the screen, and a broken donor is given its outcome', async ({ page }) => {
  await page.goto('./?backend=wasm');
  await button(page, 'Human beta-globin').click();
  await finished(page, ALL);
  await expectOneScreen(page);
  await goTo(page, '343');
  await button(page, 'Change to A').click();
  await expect(page.getByRole('status', { name: 'What changed' })).toContainText(
    /predicted .+ donor loss −[\d.]+ at 62,278/,
  );
});

test('a gene’s tracks share an axis, a tooltip and an export', async ({ page }) => {
  await openFixed(page, GENE);
  await expectOneScreen(page);
  const tracks = ['Arc diagram', 'Reactivity profile', 'Splice tracks'];
  const plots = await Promise.all(tracks.map((name) => surface(page, name).boundingBox()));
  expect(new Set(plots.map(({ x, width }) => `${x} ${width}`)).size).toBe(1);
  const { x, y, width } = plots[2];
  await page.mouse.move(x + (500.5 / GENE.sequence.length) * width, y + 60);
  await expect(page.getByRole('tooltip')).toContainText(/501.*2A3.*Heart0\.80.*Brain0\.30/);

  const exons = await details(page, 'Exons by tissue');
  await expect(exons.getByRole('row').nth(1)).toContainText(/^2501–620.*0\.4[78]$/);
  await expect(button(exons, 'Use Pangolin')).toBeVisible();
  expect(await data(page, 'Splice tracks', 'Exons by tissue')).toContain('gene,2,501,620,0.825');

  const { text } = await image(page, 'All tracks', 'SVG', 1234);
  expect(text).toMatch(/^<svg[^>]* width="1234"/);
  for (const words of [...tracks, 'Called pair', 'Testis']) expect(text).toContain(`>${words}<`);

  const strip = await page.getByRole('slider', { name: 'Visible range' }).boundingBox();
  await page.mouse.move(strip.x + 0.4 * strip.width, strip.y + 10);
  await page.mouse.down();
  await page.mouse.move(strip.x + 0.45 * strip.width, strip.y + 10);
  await page.mouse.up();
  // The drawing follows, out to the ends of the domains that 521 to 586 cuts into.
  await expect(figure(page, '2D drawing')).toContainText('Bases 467–651');
});

test('the link remembers what is collapsed, resized and maximised', async ({ page }) => {
  await openFixed(page, CLOVERLEAF);
  const width = async () => (await figure(page, 'Arc diagram').boundingBox()).width;
  const usual = await width();
  await button(figure(page, 'Splice tracks'), 'Collapse').click();
  await page.getByRole('separator', { name: 'Width of the tracks' }).press('ArrowLeft');
  const narrow = await width();
  expect(narrow).toBeLessThan(usual - 50);
  await button(figure(page, '2D drawing'), 'Fill the window').click();
  await expect.poll(() => linked(page)?.features.figureLayout?.maximised).toBe('drawing');

  await page.reload();
  await expect(figure(page, '2D drawing')).toBeVisible();
  expect((await figure(page, '2D drawing').boundingBox()).width).toBeGreaterThan(1380);
  await button(page, 'Restore').click();
  expect(await width()).toBe(narrow);
  await expect(surface(page, 'Splice tracks')).toBeHidden();
});

test('a turned drawing and a dragged stem are in the link and the export', async ({ page }) => {
  await openFixed(page, CLOVERLEAF);
  const drawing = surface(page, '2D drawing');
  const svg = async () => (await image(page, '2D drawing')).text;
  const plain = await svg();
  // The cursor's ring shows where a base of the T arm lies.
  for (const key of ['End', 'Control+ArrowLeft', 'Control+ArrowLeft']) await drawing.press(key);
  const { x, y, width } = await drawing.locator('.viz-ring').first().boundingBox();
  await page.mouse.move(x + width / 2, y + width / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y - 50, { steps: 3 });
  await page.mouse.up();
  await drawing.press('r');
  await expect
    .poll(() => linked(page)?.recordFeatures[0]?.drawingArrangement)
    .toMatchObject({ rotation: 15, stems: [{ i: 48, j: 64 }] });
  expect(linked(page).recordFeatures[0].drawingArrangement.stems[0].angle).toBeLessThan(-10);
  expect(await svg()).not.toBe(plain);
  await button(figure(page, '2D drawing'), 'Options').click();
  await button(page, 'Reset').click();
  expect(await svg()).toBe(plain);
});

test('a gene that is too long to fold has a drawing, and tracks once it is zoomed', async ({
  page,
}) => {
  await page.goto('./?backend=wasm');
  await drop(page, { 'long.fa': `>long\n${seededSequence(31_000)}` });
  await expect(figure(page, '2D drawing')).toContainText('15,001–16,000 alone');
  await expect(page.getByRole('group', { name: 'Arc diagram' })).toContainText('up to 30,000 nt');
  await expect(page.getByRole('group', { name: 'Arc diagram' })).toContainText('Zoom in to 4,000');
  await expect(page.getByText('Shown once you zoom in.')).toHaveCount(2);
  await expect(page.getByText('Zoom in to 4,000')).toHaveCount(1);
  await goTo(page, '15400-15600');
  await finished(page, ['Arc diagram', 'Reactivity profile']);
  await expect(await details(page, 'Notes')).toContainText('15,001–16,000 was taken alone');
  expect(await data(page, 'Arc diagram', 'Dot-bracket')).toMatch(/^>long_15001-16000/);
});

test('Help and each figure link to the manual', async ({ page, request }) => {
  await openFixed(page, CLOVERLEAF);
  await expect(page.getByRole('link', { name: 'Help' })).toHaveAttribute('href', 'help/');
  for (const name of ALL) {
    const link = figure(page, name).getByRole('link', { name: 'How to read it' });
    const [path, anchor] = (await link.getAttribute('href')).split('#');
    expect(await (await request.get(path)).text()).toMatch(
      new RegExp(`id="${anchor}".{0,80}${name}`),
    );
  }
});
