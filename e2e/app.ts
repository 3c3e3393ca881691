import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';

export const TRNA = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';
export const FIGURES = ['Reactivity profile', 'Contact map', 'Arc diagram', 'Splice tracks'];

// These match loosely on purpose: Playwright fails if a name fits more than one element.
export const textBox = (page: Page) => page.getByRole('textbox', { name: 'Sequence' });
export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name });
export const figure = (page: Page, name: string) => page.getByRole('figure', { name });
export const tab = (page: Page, name: string) => page.getByRole('tab', { name });
export const title = (page: Page) => page.getByRole('heading', { level: 1 });

export async function analyse(page: Page, text: string) {
  await textBox(page).fill(text);
  await button(page, 'Analyse').click();
}

export async function finished(page: Page, names = FIGURES) {
  for (const name of names) await expect(figure(page, name)).toHaveAttribute('aria-busy', 'false');
}

export async function goTo(page: Page, place: string) {
  await page.getByRole('searchbox', { name: 'Go to' }).fill(place);
  await page.keyboard.press('Enter');
}

/** Drops files, given as names and contents, on the footer: far from any control. */
export async function drop(page: Page, files: Record<string, string | Uint8Array>) {
  const contents = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString('base64'),
  ]);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, content] of entries) {
      transfer.items.add(
        new File([Uint8Array.from(atob(content), (char) => char.charCodeAt(0))], name),
      );
    }
    return transfer;
  }, contents);
  await page.getByRole('contentinfo').dispatchEvent('drop', { dataTransfer });
}

/** The file that a click downloads. */
export async function downloaded(page: Page, control: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

/** The tools with a tab of their own. `Tracks` is the main figures. */
const TABS = ['Tracks', 'Variants', 'Scan', 'Mutate-and-map', 'Measurements'];

export async function openTool(page: Page, name: string) {
  if (TABS.includes(name)) return tab(page, name).click();
  await button(page, 'More tools').click();
  await page.getByRole('menuitem', { name }).click();
}

/** Opens a tab under the main figures, such as `Stems` or `Notes`, and gives its panel. */
export async function details(page: Page, name: string) {
  if ((await tab(page, name).getAttribute('aria-selected')) !== 'true')
    await tab(page, name).click();
  return page.getByRole('tabpanel', { name });
}

/** The group of the Export menu that holds each main figure's data. */
const DATA_GROUPS = {
  'Reactivity profile': 'Reactivity',
  'Contact map': 'Structure',
  'Arc diagram': 'Structure',
  '2D drawing': 'Structure',
  'Splice tracks': 'Splicing',
};

export async function openExport(page: Page) {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  return page.getByRole('group', { name: 'Export', exact: true });
}

/** The text of a figure's data file: from the Export menu, or from a tool's own Data menu. */
export async function data(page: Page, name: string, item: string) {
  let menu: Page | Locator = page;
  if (name in DATA_GROUPS)
    menu = (await openExport(page)).getByRole('group', { name: DATA_GROUPS[name] });
  else await button(figure(page, name), 'Data').click();
  return (await downloaded(page, menu.getByRole('menuitem', { name: item }).first())).text;
}

/** A main figure, or `All tracks`, saved from the Export menu. */
export async function image(page: Page, name: string, format = 'SVG', width?: number) {
  const menu = await openExport(page);
  await menu.getByLabel('Image').selectOption(name);
  if (width) await menu.getByLabel('Width').fill(String(width));
  const file = await downloaded(page, button(menu, format));
  await page.keyboard.press('Escape');
  return file;
}

export async function copied(page: Page, control: Locator) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await control.click();
  return page.evaluate(() => navigator.clipboard.readText());
}
