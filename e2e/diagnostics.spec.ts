import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { button, copied } from './app.ts';

test('Diagnostics tests and times the backend, and calls a software adapter that', async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto('./?page=diagnostics');
  await button(page, 'Run self-test').click();
  await expect(page.getByRole('cell', { name: 'Passed' })).toHaveCount(4);
  await button(page, 'Run benchmark').click();
  await expect(page.getByRole('table', { name: 'Benchmark' })).toBeVisible();

  const [system, selfTest, benchmark] = (await copied(page, button(page, 'Copy report')))
    .split('\n## ')
    .slice(1);
  expect(selfTest).toMatch(/Splice network \| Passed/);
  expect(benchmark).toMatch(/Ribolens Splice, 30,000\snt \| [1-9][\d,]* ms/);
  const software = await page.evaluate(
    async () => (await navigator.gpu.requestAdapter()).info.isFallbackAdapter,
  );
  expect(system.includes('only has a software adapter')).toBe(software);
  expect(benchmark.includes('WebGPU')).toBe(!software);

  const links = page.getByRole('navigation', { name: 'Pages' });
  expect(await links.evaluate((nav) => nav.scrollWidth - nav.clientWidth)).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});
