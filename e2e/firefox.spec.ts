import { existsSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { launch, type Page } from 'puppeteer-core';
import { FIGURES, TRNA } from './app.ts';

const executablePath = [process.env.RIBOLENS_FIREFOX, '/usr/bin/firefox-esr'].find(
  (path) => path && existsSync(path),
);
const hasFirefox = executablePath !== undefined;
/** In ms. A first start of Firefox is slow beside the other tests. */
const PATIENCE = 90_000;

async function finished(page: Page) {
  const finishedFigures = () =>
    page.$$eval('figure[aria-busy=false]:not([role])', (figures) =>
      figures.map(
        (figure) =>
          figure.ariaLabel ??
          document.getElementById(figure.getAttribute('aria-labelledby')).textContent,
      ),
    );
  await expect.poll(finishedFigures).toEqual(expect.arrayContaining(FIGURES));
  expect(await page.$$('[role=alert]')).toEqual([]);
}

// Playwright drives only its own build of Firefox, and Puppeteer drives the one that users have.
test('the main job runs in Firefox, and its link reopens', async ({ baseURL }) => {
  test.skip(!hasFirefox, 'Install firefox-esr, or set RIBOLENS_FIREFOX.');
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    timeout: PATIENCE,
    defaultViewport: { width: 1440, height: 900 },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    await page.goto(baseURL);
    await page.locator('[aria-label=Sequence]').fill(TRNA);
    await page.locator('button[type=submit]::-p-text(Analyse)').click();
    await finished(page);
    expect(await page.$eval('[aria-label=Backend]', (status) => status.textContent)).toBe(
      'WebAssembly',
    );

    // While the service worker is activating, every request of every tab waits.
    const serviceWorkerState = () =>
      page.evaluate(async () => (await navigator.serviceWorker.getRegistration())?.active?.state);
    await expect.poll(serviceWorkerState).toBe('activated');

    const link = await page.evaluate(() => location.href);
    expect(link).toContain('#v');
    const reopened = await browser.newPage();
    reopened.setDefaultTimeout(PATIENCE);
    await reopened.goto(link);
    await finished(reopened);
  } finally {
    await browser.close();
  }
});
