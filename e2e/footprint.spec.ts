import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { MAX_FILE_BYTES } from '../scripts/vite/parts.ts';
import { seededSequence } from '../test/sequences.ts';
import { analyse, button, figure, finished, textBox, title, TRNA } from './app.ts';
import { sabotageWorkers } from './harness/fixture.ts';
import { BUILT_APP } from './harness/staticHost.ts';

test('the first screen takes under 200 kB of script, and typing fetches the rest', async ({
  page,
  context,
}) => {
  const paths = new Set<string>();
  context.on('request', (request) => paths.add(new URL(request.url()).pathname));
  const fetched = (pattern: RegExp) => [...paths].filter((path) => pattern.test(path));
  await page.goto('./');
  await expect(page.getByRole('status', { name: 'Backend' })).toContainText('Web');

  // The workers' scripts count too.
  const sizes = fetched(/\.m?js$/).map((path) => gzipSync(readFileSync(join(BUILT_APP, path))));
  const size = Buffer.concat(sizes).length;
  console.log(`First screen: ${size} bytes of gzipped script in ${sizes.length} files`);
  expect(size).toBeLessThan(200_000);
  expect(fetched(/\.(wasm|onnx)$/)).toEqual([]);

  await textBox(page).pressSequentially('GG');
  await expect.poll(() => fetched(/\.onnx$/)).toHaveLength(4);
  expect(fetched(/\.wasm$/)).toHaveLength(1);
});

test("the engine's structure is drawn, as a preview, until the runtime and the network arrive", async ({
  page,
  context,
}) => {
  let arrive: () => void;
  const arrival = new Promise<void>((resolve) => (arrive = resolve));
  await context.route(/\.(wasm|onnx)\b/, (route) => arrival.then(() => route.continue()));
  await page.goto('./');
  await analyse(page, TRNA);
  for (const name of ['Arc diagram', 'Contact map', '2D drawing']) {
    await expect(figure(page, name).locator('canvas').first()).toBeVisible();
    await expect(figure(page, name)).toContainText(/Ribolens Fold.* a preview/);
    await expect(figure(page, name)).toHaveAttribute('aria-busy', 'true');
  }

  arrive();
  await finished(page);
  await expect(figure(page, 'Arc diagram')).toContainText('Ribolens Structure');
  await expect(page.getByText('a preview')).toHaveCount(0);
});

test('no file of the app is too large for Cloudflare Pages', () => {
  const names = readdirSync(BUILT_APP, { recursive: true, encoding: 'utf8' });
  expect(names.filter((name) => name.endsWith('.wasm')).length).toBeGreaterThan(2);
  expect(names.filter((name) => statSync(join(BUILT_APP, name)).size > MAX_FILE_BYTES)).toEqual([]);
});

test('memory stays flat over 200 analyses in a row', async ({ page }) => {
  test.slow();
  // A measurement would wait a minute for onnxruntime's other threads, which sleep and never answer.
  await sabotageWorkers(
    page,
    `Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 })`,
  );
  // Results that nothing shows are kept for a minute, which here passes in a second.
  await page.addInitScript(() => {
    const real = setTimeout;
    window['setTimeout' as string] = (work, delay, ...args) =>
      real(work, delay >= 60_000 ? delay / 60 : delay, ...args);
  });
  await page.goto('./');
  const [box, submit] = [textBox(page), button(page, 'Analyse')];

  /** The page and its workers together. */
  async function bytesAfter(from: number, to: number) {
    const texts = Array.from(
      { length: to - from },
      (_, k) => `>r${from + k}\n${seededSequence(20 + (k % 10), from + k)}`,
    );
    // Within the page, which is several times quicker than a round trip for each step.
    await page.evaluate(
      async ([box, submit, texts]) => {
        const { set } = Object.getOwnPropertyDescriptor(HTMLTextAreaElement.prototype, 'value');
        const pause = () => new Promise((resolve) => setTimeout(resolve, 10));
        const shows = (text: string) =>
          text.startsWith(`>${document.querySelector('h1')?.textContent}\n`) &&
          document.querySelectorAll('figure[aria-busy=false]').length >= 4;
        for (const text of texts) {
          set.call(box, text);
          box.dispatchEvent(new Event('input', { bubbles: true }));
          await pause();
          (submit as HTMLElement).click();
          while (!shows(text)) await pause();
        }
      },
      [await box.elementHandle(), await submit.elementHandle(), texts] as const,
    );
    await page.waitForTimeout(2000);
    await page.requestGC();
    return page.evaluate(async () => (await performance['measureUserAgentSpecificMemory']()).bytes);
  }

  const early = await bytesAfter(0, 50);
  const late = await bytesAfter(50, 200);
  console.log(`Memory: ${early} bytes after 50 analyses, ${late} after 200`);
  await expect(title(page)).toHaveText('r199');
  await finished(page);
  // Of about 42 MB in all.
  expect(late - early).toBeLessThan(3e6);
});
