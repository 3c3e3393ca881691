import { existsSync, readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { hasReference, referencePath, referenceRows, referenceText } from '../test/reference.ts';
import { seededSafetensors } from '../test/seededWeights.ts';
import { largestGap } from '../test/sequences.ts';
import { analyseOn, test } from './harness/fixture.ts';

const MPRA_FILE = 'mpra-dragonn/pretrained.hdf5';
const mpraCase = () => JSON.parse(referenceText('golden/mpra_dragonn.json'))[1];

/** Gives the app's host a weights folder. */
function hostWeights(page: Page, read: (path: string) => Buffer | undefined) {
  return page.context().route('**/weights/**', (route) => {
    const body = read(route.request().url().split('/weights/')[1]);
    const isHead = route.request().method() === 'HEAD';
    return route.fulfill({ status: body ? 200 : 404, body: isHead ? undefined : body });
  });
}

function published(path: string) {
  const file = referencePath('weights', path);
  return existsSync(file) ? readFileSync(file) : undefined;
}

for (const backend of ['wasm', 'webgpu']) {
  test(`Xpresso and MPRA-DragoNN are exact on ${backend}`, async ({ page, harnessUrl }) => {
    test.skip(!hasReference, 'needs the reference folder');
    await hostWeights(page, published);
    await page.goto(`${harnessUrl}?backend=${backend}`);

    const { sequence, activity } = mpraCase();
    const mpra = await analyseOn(page, 'mpra', sequence);
    expect(largestGap(mpra.value.activity, activity)).toBeLessThan(1e-4);

    const [gene] = referenceRows<{ sequence: string; kipoi_pred: number }>(
      'golden/xpresso.jsonl.gz',
    );
    const { value, status } = await analyseOn(page, 'expression', gene.sequence);
    expect(value.value).toBeCloseTo(gene.kipoi_pred, 4);
    expect(status.backend).toBe(backend);
  });

  test(`scBasset equals its peer on ${backend}`, async ({ page, harnessUrl }) => {
    const peer = JSON.parse(readFileSync('src/inference/models/scbasset/peer.json', 'utf8'));
    await hostWeights(page, () => Buffer.from(seededSafetensors(peer.weights)));
    await page.goto(`${harnessUrl}?backend=${backend}`);
    const [{ sequence, logits }] = peer.cases;
    const { value, status } = await analyseOn(page, 'accessibility', sequence);
    expect(largestGap(value.logits, logits)).toBeLessThan(1e-4);
    expect(status.backend).toBe(backend);
  });
}

test('a stored model runs, and a damaged one is removed', async ({ page, harnessUrl }) => {
  test.skip(!hasReference, 'needs the reference folder');
  const store = (bytes: Buffer) =>
    page.evaluate(
      async ([path, base64]) => {
        const opening = indexedDB.open('ribolens-models', 1);
        await new Promise((opened) => (opening.onsuccess = opened));
        const blob = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
        const transaction = opening.result.transaction('files', 'readwrite');
        transaction.objectStore('files').put({ blob }, path);
        await new Promise((done) => (transaction.oncomplete = done));
      },
      [MPRA_FILE, bytes.toString('base64')],
    );
  const { sequence, activity } = mpraCase();
  const run = () => analyseOn(page, 'mpra', sequence);
  await page.goto(harnessUrl);
  await expect(run()).rejects.toThrow('has not been downloaded');

  await store(published(MPRA_FILE)!.fill(0, 500_000, 500_100));
  await expect(run()).rejects.toThrow('damaged and has been removed');
  await expect(run()).rejects.toThrow('has not been downloaded');

  await store(published(MPRA_FILE)!);
  expect(largestGap((await run()).value.activity, activity)).toBeLessThan(1e-4);
});
