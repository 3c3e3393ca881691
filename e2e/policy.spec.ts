import { expect, test, type Page, type Worker } from '@playwright/test';
import { analyse, finished, TRNA } from './app.ts';
import { BUILT_APP, staticHost } from './harness/staticHost.ts';

const reaches = (where: Page | Worker, url: string) =>
  (where as Page).evaluate(
    (url) =>
      fetch(url).then(
        () => true,
        () => false,
      ),
    url,
  );

test('neither the page nor a worker can reach another host, with or without headers', async ({
  page,
  baseURL,
}) => {
  const [bare, other] = [await staticHost(BUILT_APP), await staticHost(BUILT_APP)];
  const violations: string[] = [];
  await page.exposeFunction('violated', (text: string) => violations.push(text));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => window['violated'](event.blockedURI)),
  );
  try {
    for (const url of [baseURL, bare.url]) {
      violations.length = 0;
      await page.goto(url);
      await analyse(page, TRNA);
      await finished(page);
      expect(violations).toEqual([]);

      const jobWorkers = page.workers().filter((worker) => !worker.url().includes('ort-wasm'));
      expect(jobWorkers).toHaveLength(2);
      for (const where of [page, ...jobWorkers]) {
        expect(await reaches(where, `${url}favicon.svg`)).toBe(true);
        expect(await reaches(where, `${other.url}favicon.svg`)).toBe(false);
      }
      await expect.poll(() => violations).toContain(`${other.url}favicon.svg`);
    }
    expect(other.requests).toEqual([]);
  } finally {
    bare.close();
    other.close();
  }
});
