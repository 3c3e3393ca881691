import { readFileSync } from 'node:fs';
import { expect, test, type Page } from '@playwright/test';
import { readLink, writeLink } from '../src/formats/link.ts';
import {
  analyse,
  button,
  copied,
  data,
  details,
  downloaded,
  drop,
  figure,
  finished,
  image,
  textBox,
  title,
  TRNA,
} from './app.ts';

const FROZEN_LINK = readFileSync('test/frozen/link-v1.txt', 'utf8').trim();

async function everything(page: Page) {
  await finished(page);
  return {
    title: await title(page).textContent(),
    reactivity: await data(page, 'Reactivity profile', 'Reactivity by base'),
    pairs: await data(page, 'Contact map', 'Pair probabilities'),
    splice: await data(page, 'Splice tracks', 'Tracks by base'),
    // A figure's SVG holds its zoom, and the quantity and strand that it shows.
    tracks: (await image(page, 'Splice tracks')).text,
    dms: await page.getByLabel('DMS at G and U').isChecked(),
  };
}

/** Moves every setting off its default. */
async function arrange(page: Page) {
  await page.goto('./');
  await analyse(page, `>first\nGGGAAACCC\n>second\n${TRNA}`);
  await button(page, 'second').click();
  await button(page, 'Settings').click();
  await page.getByLabel('Structure model').selectOption('ribolens-fold');
  await page.keyboard.press('Escape');
  await page.getByRole('radio', { name: 'Usage' }).check();
  await page.getByRole('radio', { name: 'Reverse' }).check();
  await page.getByLabel('DMS at G and U').check();
  await details(page, 'Stems');
  await page.getByRole('table', { name: 'Stems' }).getByRole('row').last().click();
}

function linkWith(settings) {
  const { session } = readLink(FROZEN_LINK);
  return `./#${writeLink({ ...session, settings: { ...session.settings, ...settings } })}`;
}

test('a link shows a fresh browser the same results and view', async ({ page, browser }) => {
  await arrange(page);
  const sent = await everything(page);
  const link = await copied(page, button(page, 'Copy link'));
  await expect(page).toHaveURL(link);
  expect(readLink(new URL(link).hash.slice(1)).session.view.range.start).toBeGreaterThan(0);

  const fresh = await browser.newPage();
  await fresh.goto(link);
  expect(await everything(fresh)).toEqual(sent);
  await expect(fresh).toHaveURL(link);
  await fresh.close();
});

test('a project file opens by drop, with its results and without the models', async ({
  page,
  browser,
  baseURL,
}) => {
  await arrange(page);
  const saved = await everything(page);
  const file = await downloaded(page, button(page, 'Save project'));
  expect(file.name).toBe('second.ribolens.json');

  const fresh = await browser.newPage();
  await fresh.context().route('**/models/**', (route) => route.abort());
  await fresh.goto(baseURL);
  await drop(fresh, { 'cut.json': file.text.slice(0, 2000) });
  await expect(fresh.getByRole('alert')).toContainText('cut short');
  await drop(fresh, { 'renamed.txt': file.text });
  expect(await everything(fresh)).toEqual(saved);
  await fresh.close();
});

test('a link that cannot be read is named, and changes nothing', async ({ page }) => {
  await page.goto(`./#${FROZEN_LINK.slice(0, -20)}`);
  await expect(page.getByRole('alert')).toContainText('cut short');
  await analyse(page, '>mine\nGGGAAACCC');
  await expect(title(page)).toHaveText('mine');
  for (const [fragment, cause] of [
    [`${FROZEN_LINK.slice(0, 50)}~${FROZEN_LINK.slice(51)}`, 'garbled'],
    [FROZEN_LINK.replace('v1', 'v2'), 'later version'],
    [`v1.70000.${'A'.repeat(70_000)}`, 'too large'],
  ]) {
    await page.goto(`./#${fragment}`);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(title(page)).toHaveText('mine');
  }
});

test('back, forward and a link pasted into an open tab all work', async ({ page }) => {
  await page.goto('./?backend=wasm');
  await analyse(page, '>one\nGGGAAACCC');
  await expect(page).toHaveURL(/\?backend=wasm#v1\./);
  await analyse(page, '>two\nGGGGAAAACCCC');
  await expect(title(page)).toHaveText('two');
  await page.goto(`./?backend=wasm#${FROZEN_LINK}`);
  await expect(title(page)).toHaveText('β <b>');
  await page.goBack();
  await expect(title(page)).toHaveText('two');
  await page.goBack();
  await expect(textBox(page)).toHaveValue('>one\nGGGAAACCC');
  await page.goBack();
  await expect(page.getByText('Try an example')).toBeVisible();
  await page.goForward();
  await page.reload();
  await expect(title(page)).toHaveText('one');
});

test('another model version is said beside the result', async ({ page }) => {
  await page.goto(linkWith({ versions: { 'ribolens-splice': '0.1' } }));
  await expect(figure(page, 'Splice tracks')).toContainText('The link was made with version 0.1');
  await button(page, 'Update the link').click();
  await expect(figure(page, 'Splice tracks')).not.toContainText('0.1 of');
});

test('an unknown model is replaced only when the user says so', async ({ page }) => {
  await page.goto(linkWith({ models: { splice: 'future-net' } }));
  await expect(page.getByRole('group', { name: 'Splice tracks' })).toContainText('“future-net”');
  await expect(figure(page, 'Splice tracks')).toHaveCount(0);
  await button(page, 'Use Ribolens Splice instead').click();
  await finished(page, ['Splice tracks']);
});
