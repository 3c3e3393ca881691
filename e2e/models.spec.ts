import { readFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import { resolve } from 'node:path';
import { expect, test as base, type Page } from '@playwright/test';
import { listen } from '../src/cli/server/listen.ts';
import { createAppServer } from '../src/cli/server/server.ts';
import { readLink, writeLink } from '../src/formats/link.ts';
import { hasReference, referencePath } from '../test/reference.ts';
import { analyse, button, drop, figure, finished, textBox, TRNA } from './app.ts';
import { sabotageWorkers } from './harness/fixture.ts';

const PARAMETERS = 'eternafold/EternaFoldParams.v1';
const published = (path: string) => readFileSync(referencePath('weights', path));

interface Host {
  url: string;
  /** What the next requests get, in place of the file. */
  answers: ((response: ServerResponse, file: Buffer) => void)[];
  requests: string[];
}

const test = base.extend<{ host: Host; storageFault: string }>({
  storageFault: ['', { option: true }],
  // One local server is the app's host and the models', since a mock cannot be cut halfway.
  host: async ({ page, storageFault }, provide) => {
    const app = createAppServer({ app: resolve(process.env.RIBOLENS_DIST ?? 'dist', 'app') });
    const server = createServer((request, response) => {
      const name = request.url!.split('/published/')[1];
      if (!name) return app.emit('request', request, response);
      const file = published(name.startsWith('final') ? `pangolin/${name}` : PARAMETERS);
      host.requests.push(name);
      (host.answers.shift() ?? (() => response.end(file)))(response, file);
    });
    const host: Host = { url: await listen(server, 0), answers: [], requests: [] };
    await page.context().route(/^https:/, (route) => route.abort());
    // Compiling the built-in networks would take most of these tests' time.
    await page.context().route(/\.onnx/, (route) => route.abort());
    await sabotageWorkers(
      page,
      `{ const real = fetch;
         self.fetch = (url, init) => real(String(url).replace(/^https:.*\\//, '/published/'), init);
         ${storageFault} }`,
    );
    await provide(host);
    server.close().closeAllConnections();
  },
});

test.skip(!hasReference, 'needs the reference folder');

const card = (page: Page, name: string) => page.getByRole('article', { name, exact: true });
const offer = (page: Page, name: string) =>
  page.getByRole('group', { name: `Get ${name}` }).first();

const cutHalfway: Host['answers'][0] = (response, file) => {
  response.writeHead(200, { 'Content-Length': file.length });
  response.write(file.subarray(0, file.length / 2), () => response.destroy());
};

function linkWith(models: Record<string, string>) {
  const { session } = readLink(readFileSync('test/frozen/link-v1.txt', 'utf8').trim());
  const settings = { ...session.settings, models, versions: {}, region: null };
  const view = { ...session.view, quantity: 'score', tool: null, range: null, selection: null };
  const records = [{ id: 'tRNA', sequence: TRNA, warnings: [] }];
  const link = writeLink({ ...session, records, selected: 0, settings, view });
  return `?backend=wasm#${link}`;
}

async function foldedByEternaFold(page: Page) {
  await finished(page, ['Arc diagram', 'Contact map']);
  await expect(figure(page, 'Arc diagram')).toContainText('EternaFold, version 1');
}

test('a link offers its model, through a web page, a cut download and a corrupt cache', async ({
  page,
  host,
}) => {
  await page.goto(host.url + linkWith({ structure: 'eternafold' }));
  const offered = offer(page, 'EternaFold');
  for (const fact of ['21 kB', '30,000 nt', 'BSD-3-Clause', 'We have run the published weights']) {
    await expect(offered).toContainText(fact);
  }
  await expect(figure(page, 'Arc diagram')).toHaveCount(0);
  expect(host.requests).toEqual([]);

  host.answers.push((response) => response.end('<!doctype html><title>Sign in</title>'));
  await button(offered, 'Download EternaFold').click();
  await expect(offered.getByRole('alert')).toContainText('This is a web page');

  host.answers.push(cutHalfway);
  await button(offered, 'Download EternaFold').click();
  await foldedByEternaFold(page);
  await page.reload();
  await foldedByEternaFold(page);
  expect(host.requests).toHaveLength(3);

  await page.evaluate(async (path) => {
    const opening = indexedDB.open('ribolens-models');
    await new Promise((opened) => (opening.onsuccess = opened));
    const transaction = opening.result.transaction('files', 'readwrite');
    transaction.objectStore('files').put({ blob: new Blob(['x'.repeat(21_074)]) }, path);
    await new Promise((done) => (transaction.oncomplete = done));
  }, PARAMETERS);
  await page.reload();
  await expect(offered).toContainText('damaged and has been removed');
  await button(offered, 'Download EternaFold').click();
  await foldedByEternaFold(page);
  await expect(textBox(page)).toHaveValue(new RegExp(TRNA.slice(0, 40)));
});

test('the Models page takes dropped checkpoints, cancels and removes', async ({ page, host }) => {
  await page.goto(`${host.url}?page=models&backend=wasm`);
  const state = (name: string) => card(page, name).getByRole('status');
  await expect(card(page, 'RNAErnie')).toContainText('We have not run these published weights');

  const keras = published('mpra-dragonn/pretrained.hdf5');
  await drop(page, { 'pretrained.hdf5': keras.subarray(0, 100_000) });
  await expect(page.getByRole('alert').first()).toContainText('cut short');
  await expect(state('MPRA-DragoNN')).toHaveText('Not downloaded');
  await drop(page, { renamed: keras, 'params.txt': published(PARAMETERS) });
  await expect(state('MPRA-DragoNN')).toHaveText('In this browser');
  await button(page, 'Use EternaFold').click();
  await expect(card(page, 'EternaFold')).toContainText('In use');

  // The second file never ends, and the first outlasts the cancel.
  host.answers.push(
    (response, file) => response.end(file),
    (response, file) => response.write(file.subarray(0, 1000)),
  );
  await button(card(page, 'Pangolin'), 'Download Pangolin (35 MB)').click();
  await expect(card(page, 'Pangolin')).toContainText('2.9 MB of 35 MB');
  await expect.poll(() => host.requests).toHaveLength(2);
  await button(card(page, 'Pangolin'), 'Cancel').click();
  await expect(state('Pangolin')).toHaveText('Incomplete');

  await button(card(page, 'MPRA-DragoNN'), 'Remove').click();
  await expect(state('MPRA-DragoNN')).toHaveText('Not downloaded');
  await page.getByRole('link', { name: 'Analysis' }).click();
  await analyse(page, TRNA);
  await foldedByEternaFold(page);
});

test("Pangolin's usage networks are offered only when usage is shown", async ({ page, host }) => {
  await page.goto(host.url + linkWith({ splice: 'pangolin' }));
  await button(offer(page, 'Pangolin'), 'Download Pangolin').click();
  await finished(page, ['Splice tracks']);
  await expect(figure(page, 'Splice tracks')).toContainText('Pangolin, version');
  expect(host.requests).toHaveLength(12);

  await page.getByRole('radio', { name: 'Usage' }).check();
  await expect(button(offer(page, 'Pangolin'), 'Download usage networks (35 MB)')).toBeVisible();
  expect(host.requests).toHaveLength(12);
});

const FAULTS = {
  full: `IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }`,
  blocked: `IDBFactory.prototype.open = () => { throw new DOMException('Denied', 'SecurityError'); }`,
};

for (const [fault, storageFault] of Object.entries(FAULTS)) {
  test.describe(() => {
    test.use({ storageFault });
    test(`a model runs with storage ${fault}, in the next worker too`, async ({ page, host }) => {
      await page.goto(host.url + linkWith({ structure: 'eternafold' }));
      await button(offer(page, 'EternaFold'), 'Download EternaFold').click();
      await expect(page.getByText('EternaFold could not be stored')).toBeVisible();
      await foldedByEternaFold(page);

      for (const worker of page.workers()) {
        if (/\/worker-/.test(worker.url())) await worker.evaluate('void setTimeout(close)');
      }
      await analyse(page, '>hairpin\nGGGGCGCAGCUUCGGCUGCGCCCC');
      await expect(page.getByRole('heading', { name: 'hairpin' })).toBeVisible();
      await foldedByEternaFold(page);
      expect(host.requests).toHaveLength(1);
    });
  });
}
