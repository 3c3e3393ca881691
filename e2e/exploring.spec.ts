import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Page } from '@playwright/test';
import { readLink } from '../src/formats/link.ts';
import {
  analyse,
  button,
  data,
  details,
  figure,
  FIGURES,
  finished,
  goTo,
  image,
  openTool,
  TRNA,
} from './app.ts';

const ALL = [...FIGURES, '2D drawing'];
const HAIRPIN = 'GGGCGCGAAAGCGCCCAAAA';

const dock = (page: Page) => page.getByRole('region', { name: 'Editing' });
const brackets = (page: Page) => page.getByRole('tabpanel').locator('code').first();

async function choose(page: Page, menu: string, item: string) {
  await page.getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

async function findings(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

test.beforeEach(({ page }) => page.goto('./?backend=wasm'));

test('an edit by keyboard shows in every figure, is undone, and travels in the link', async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
  await analyse(page, HAIRPIN);
  await finished(page, ALL);
  const drawing = figure(page, '2D drawing').getByRole('slider');
  for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'Enter']) await drawing.press(key);
  await expect(button(page, 'Change to A')).toBeFocused();
  await page.keyboard.press('Enter');
  for (const name of ['Reactivity profile', 'Contact map', 'Splice tracks'])
    await expect(figure(page, name).getByRole('list', { name: 'Legend' })).toContainText('G3A');
  for (const name of ['Arc diagram', '2D drawing'])
    await expect(figure(page, name).getByRole('list', { name: 'Legend' })).toContainText('Lost');
  expect(await data(page, 'Arc diagram', 'Dot-bracket: G3A')).toContain('GGACGCG');
  const { text } = await image(page, '2D drawing');
  for (const part of ['>Original<', '>G3A<', '>5′<', 'expected F1']) expect(text).toContain(part);
  expect(await findings(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await goTo(page, 'GRAA');
  await expect(dock(page)).toContainText('7–10');
  await button(dock(page), 'Delete').click();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(button(page, 'Remove 7_10del')).toHaveCount(0);
  await button(page, 'Redo').click();
  await expect(button(page, 'Remove 7_10del')).toBeVisible();
  await expect(async () => {
    const session = readLink(new URL(page.url()).hash.slice(1)).session;
    expect(session.recordFeatures[0].edits).toHaveLength(2);
  }).toPass();
  await page.reload();
  await details(page, 'Dot-bracket');
  await expect(page.getByRole('group', { name: 'Dot-bracket of G3A + 7_10del' })).toContainText(
    'GGACGCGCGCCCAAAA',
  );
});

test('the fold follows the threshold and forced bases, and the report says so', async ({
  page,
}) => {
  await analyse(page, `>trna\n${TRNA}\n>shorter\n${TRNA.slice(0, 15)}${TRNA.slice(17)}`);
  await finished(page, ALL);
  await details(page, 'Dot-bracket');
  const pairs = async () => (await brackets(page).textContent()).replaceAll('.', '').length;
  const usual = await pairs();
  await page.getByRole('slider', { name: 'Pair threshold' }).fill('0.99');
  expect(await pairs()).toBeLessThan(usual);
  await page.getByRole('slider', { name: 'Pair threshold' }).fill('0.3');
  await expect(brackets(page)).toHaveText(/^\({7}/);
  await goTo(page, '1-7');
  await choose(page, 'Force', 'Unpaired');
  await expect(brackets(page)).toHaveText(/^\.{7}/);
  await expect(page.getByText('Ribolens Fold ran instead')).toHaveCount(1);

  await button(page, 'Compare with').click();
  await page.getByLabel('Record or model').selectOption('shorter');
  await button(page, 'Show both').click();
  await expect(
    page.getByRole('group', { name: 'Dot-bracket of shorter' }).locator('code'),
  ).toHaveText(/^\.{7}.{67}$/);

  await openTool(page, 'Printable report');
  await page.getByRole('checkbox', { name: 'Splicing' }).uncheck();
  const report = page.getByRole('article', { name: 'Report' });
  await expect(report.getByRole('img')).toHaveCount(4);
  await expect(report).toContainText(
    /Ribolens Fold \(version .+ over 0.3.+1–7 unpaired.+shorter minus trna/,
  );
  await expect(report).not.toContainText('Splice site');
  expect(await findings(page)).toEqual([]);
  await page.emulateMedia({ media: 'print' });
  await expect(button(page, 'Copy link')).toBeHidden();
  await expect(report.getByRole('img').first()).toBeVisible();
});

test('the span is a setting, and travels in the link', async ({ page }) => {
  await analyse(page, TRNA);
  await finished(page, ALL);
  await details(page, 'Dot-bracket');
  await expect(brackets(page)).toHaveText(/^\({7}/);
  await button(page, 'Settings').click();
  const span = page.getByLabel('Longest pair span');
  await span.fill('5');
  await span.press('Enter');
  await expect(page.getByText('10 or more')).toBeVisible();
  await span.fill('30');
  await span.press('Enter');
  await expect(brackets(page)).not.toHaveText(/^\({7}/);
  const linked = () => readLink(new URL(page.url()).hash.slice(1));
  await expect.poll(linked).toMatchObject({ session: { settings: { span: 30 } } });
});

test('two models are compared, and a selection is mapped alone', async ({ page }) => {
  await analyse(page, HAIRPIN);
  await button(page, 'Compare with').click();
  await page.getByLabel('Record or model').selectOption('Ribolens Fold');
  await button(page, 'Show both').click();
  await expect(figure(page, 'Contact map')).toContainText('Lower left: Ribolens Fold');

  await goTo(page, '3-14');
  await page.getByRole('button', { name: 'Selection', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Fold it alone' }).click();
  await details(page, 'Dot-bracket');
  await expect(brackets(page)).toHaveText(/^.{12}$/);
  await openTool(page, 'Mutate-and-map');
  await finished(page, ['Mutate-and-map']);
  const rows = (await data(page, 'Mutate-and-map', 'DMS changes')).trimEnd().split('\n');
  expect(rows).toHaveLength(13);
  expect(rows[1]).toMatch(/^G3C(,-?[\d.]+){12}$/);
});
