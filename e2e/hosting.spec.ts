import { cp, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test, type Page } from '@playwright/test';
import { writeServiceWorker } from '../scripts/vite/serviceWorker.ts';
import { seededSequence } from '../test/sequences.ts';
import { analyse, button, data, drop, figure, finished, textBox, TRNA } from './app.ts';
import { BUILT_APP, staticHost } from './harness/staticHost.ts';

test.use({ serviceWorkers: 'allow' });

let folder: string;
let host: Awaited<ReturnType<typeof staticHost>>;

test.beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'ribolens-host-'));
  await cp(BUILT_APP, folder, { recursive: true });
  host = await staticHost(folder);
});

test.afterEach(async () => {
  host.close();
  await rm(folder, { recursive: true });
});

const saved = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller);
const isolated = (page: Page) => page.evaluate(() => crossOriginIsolated);

async function results(page: Page) {
  await finished(page);
  return data(page, 'Contact map', 'Pair probabilities');
}

/** A release in which no script is where it was. */
async function publishNextRelease() {
  await rename(join(folder, 'assets'), join(folder, 'next'));
  const page = await readFile(join(folder, 'index.html'), 'utf8');
  await writeFile(
    join(folder, 'index.html'),
    page.replaceAll('./assets/', './next/').replace('<html', '<html data-release="next"'),
  );
  await writeServiceWorker(folder);
}

/** The state in which the search for an update leaves it. */
function fetchUpdate(page: Page) {
  return page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    await new Promise((changed) => installing.addEventListener('statechange', changed));
    return installing.state;
  });
}

test('a host can turn look-ups off after the build, and the offline copy keeps to it', async ({
  page,
}) => {
  await writeFile(join(folder, 'hosting.json'), '{ "lookup": false }');
  await page.goto(host.url);
  await saved(page);
  for (const name of ['BRCA1', 'rs334']) {
    await page.reload();
    await analyse(page, name);
    await expect(page.getByRole('alert')).toContainText('Look-ups are turned off');
    host.close();
  }
});

test('after one visit to a bare host, the app is isolated, installable and works offline', async ({
  page,
  context,
}) => {
  await page.goto(host.url);
  expect(await isolated(page)).toBe(false);
  await analyse(page, TRNA);
  const online = await results(page);
  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  await saved(page);
  expect(host.requests.filter((path) => !path.startsWith('/lab/ribolens/'))).toEqual([]);

  host.close();
  await devtools.send('Network.clearBrowserCache');
  const tabs = [page, await context.newPage()];
  await Promise.all([page.reload(), tabs[1].goto(page.url().replace('#', '?backend=wasm#'))]);
  for (const tab of tabs) {
    expect(await results(tab)).toEqual(online);
    expect(await isolated(tab)).toBe(true);
    await expect(textBox(tab)).toHaveValue(new RegExp(TRNA.slice(0, 40)));
  }
  await button(page, 'More pages').click();
  await page.getByRole('link', { name: 'Diagnostics' }).click();
  await expect(page.getByRole('row', { name: 'Offline copy' })).toContainText('Saved');

  await page.goto(`${host.url}help/`);
  await page.getByRole('searchbox').fill('checksum');
  await page.getByRole('link', { name: 'Link format 1' }).click();
  await expect(page.getByRole('heading', { name: 'Link format 1' })).toBeInViewport();
});

/** The size of each file in the offline copy, by its address. */
function offlineFiles(page: Page) {
  return page.evaluate(async () => {
    const sizes: Record<string, number> = {};
    for (const name of await caches.keys()) {
      const cache = await caches.open(name);
      for (const request of await cache.keys()) {
        sizes[request.url] = (await (await cache.match(request)).blob()).size;
      }
    }
    return sizes;
  });
}

test("the offline copy is under 30 MB, and gains a head's backbone and the GPU's runtime on need", async ({
  page,
}) => {
  await page.goto(host.url);
  await saved(page);
  const bytes = Object.values(await offlineFiles(page)).reduce((sum, size) => sum + size);
  console.log(`Offline copy: ${bytes} bytes`);
  expect(bytes).toBeLessThan(30e6);

  const extras = async () =>
    Object.keys(await offlineFiles(page)).flatMap(
      (url) => /reactivity-\d\.onnx|(?:jspi|asyncify)(?=.*\.wasm)/.exec(url) ?? [],
    );
  expect(await extras()).toEqual([]);
  await drop(page, { 'old.head.json': await readFile('test/frozen/head-reactivity-1.json') });
  await expect.poll(extras).toEqual(['reactivity-1.onnx']);

  await page.goto(`${host.url}?backend=webgpu`);
  await textBox(page).pressSequentially('GG');
  await expect.poll(extras).toEqual(['reactivity-1.onnx', 'jspi']);
});

test('an update waits for jobs and other tabs, and is never mixed with the old release', async ({
  page,
  context,
}) => {
  const release = (tab: Page) => tab.locator('html').getAttribute('data-release');
  await page.goto(host.url);
  await saved(page);
  await publishNextRelease();

  const index = join(folder, 'index.html');
  const whole = await readFile(index);
  await writeFile(index, whole.subarray(0, 200));
  expect(await fetchUpdate(page)).toBe('redundant');
  await writeFile(index, whole);
  // What has not changed is not fetched again.
  await rm(join(folder, 'models'), { recursive: true });

  // The old release's code for this job is now gone from the host.
  await analyse(page, seededSequence(2_000_000));
  const progress = page.getByRole('progressbar', { name: 'Splice tracks' });
  const fraction = async () => Number(await progress.getAttribute('aria-valuenow'));
  await expect(figure(page, 'Splice tracks')).toBeVisible();
  const workers = page.workers();
  expect(await fetchUpdate(page)).toBe('installed');
  await expect(page.getByText('A new version of Ribolens is ready')).toBeVisible();

  const second = await context.newPage();
  await second.goto(`${host.url}?page=diagnostics`);
  await expect(second.getByRole('heading', { name: 'Diagnostics' })).toBeVisible();
  expect([await release(page), await release(second)]).toEqual([null, null]);
  await expect.poll(fraction).toBeGreaterThan(await fraction());
  expect(page.workers()).toEqual(workers);

  await page.close();
  await expect(async () => {
    await second.reload();
    await expect(second.locator('html[data-release=next]')).toBeAttached({ timeout: 8000 });
  }).toPass();
  await second.getByRole('link', { name: 'Analysis', exact: true }).click();
  await analyse(second, TRNA);
  await finished(second);
});
