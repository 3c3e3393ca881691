import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Page } from '@playwright/test';
import { analyse, button, finished, textBox, TRNA } from './app.ts';

async function findings(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.goto('./');
    await analyse(page, 'Not a sequence!');
    await expect(page.getByRole('alert')).toBeVisible();
    expect(await findings(page)).toEqual([]);

    await analyse(page, `>trna\n${TRNA}Y\n>other\nGGGAAACCC\n>bad\n???`);
    await finished(page);
    await button(page, 'Settings').click();
    expect(await findings(page)).toEqual([]);
  });
}

test('the page fits a phone, and works by keyboard', async ({ page }) => {
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto('./');
  await expect(textBox(page)).toBeFocused();
  expect(await width()).toBe(390);
  await page.keyboard.insertText(TRNA);
  await page.keyboard.press('ControlOrMeta+Enter');
  await finished(page);
  expect(await width()).toBe(390);

  const menu = button(page, 'Export');
  await menu.press('Enter');
  await expect(page.getByLabel('Image')).toBeFocused();
  await page.getByRole('menuitem').first().press('ArrowDown');
  await expect(page.getByRole('menuitem').nth(1)).toBeFocused();
  await expect(page.getByRole('menu')).toBeInViewport();
  await page.keyboard.press('Escape');
  await expect(menu).toBeFocused();
});

test('the chosen theme outlasts a reload', async ({ page }) => {
  await page.goto('./');
  await button(page, 'Settings').click();
  await page.getByRole('radio', { name: 'Dark' }).check();
  await page.reload();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(15, 18, 22)');
});
