import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { title } from './app.ts';

test('the manual is searchable, accessible and within the content security policy', async ({
  page,
}) => {
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto('help/');
  await expect(title(page)).toHaveText('The Ribolens manual');

  await page.getByRole('searchbox').fill('checksum');
  await page
    .getByRole('list', { name: 'Results' })
    .getByRole('link', { name: 'Link format 1' })
    .click();
  await expect(page.getByRole('heading', { name: 'Link format 1' })).toBeInViewport();
  expect(errors).toEqual([]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});
