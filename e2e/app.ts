import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';

export const TRNA = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';
export const FIGURES = ['Reactivity profile', 'Contact map', 'Arc diagram', 'Splice tracks'];

// These match loosely on purpose: Playwright fails if a name fits more than one element.
export const textBox = (page: Page) => page.getByRole('textbox', { name: 'Sequence' });
export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name });
export const figure = (page: Page, name: string) => page.getByRole('figure', { name });
export const title = (page: Page) => page.getByRole('heading', { level: 1 });

export async function analyse(page: Page, text: string) {
  await textBox(page).fill(text);
  await button(page, 'Analyse').click();
}

export async function finished(page: Page, names = FIGURES) {
  for (const name of names) await expect(figure(page, name)).toHaveAttribute('aria-busy', 'false');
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

/** The text of an item of a figure's Data menu. */
export async function data(page: Page, name: string, item: string) {
  await button(figure(page, name), 'Data').click();
  return (await downloaded(page, page.getByRole('menuitem', { name: item }))).text;
}

export async function copied(page: Page, control: Locator) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await control.click();
  return page.evaluate(() => navigator.clipboard.readText());
}
