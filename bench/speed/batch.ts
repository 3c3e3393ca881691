// Times a batch of RNAs in the built page, in a browser with a fresh profile on disk.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type BrowserContext, type Page } from '@playwright/test';
import { sum } from 'd3';
import { findChromium } from '../../scripts/chromium.js';
import { listen } from '../../src/cli/server/listen.ts';
import { createAppServer } from '../../src/cli/server/server.ts';
import { seededSequence } from '../../test/sequences.ts';
import { readOrder, writeReport } from './order.ts';

const LENGTH = 100;

/** Each sets what the batch runs. */
const WORKLOADS: Record<string, (page: Page) => Promise<void>> = {
  all: () => Promise.resolve(),
  // The cheapest analysis, where any cost that grows with the batch shows most.
  async fold(page) {
    const plan = page.getByRole('group', { name: 'What to run' });
    for (const name of ['Reactivity', 'Splicing']) {
      await plan.getByRole('checkbox', { name }).uncheck();
    }
    await plan.getByLabel('Structure model').selectOption('ribolens-fold');
  },
};

const order = await readOrder();

function fasta(): Buffer {
  const bases = seededSequence(order.size * LENGTH).replaceAll('T', 'U');
  const record = (k: number): string =>
    `>rna_${k + 1}\n${bases.slice(k * LENGTH, (k + 1) * LENGTH)}\n`;
  return Buffer.from(Array.from({ length: order.size }, (_, k) => record(k)).join(''));
}

/** The processor time is that of all the browser's processes, since one of them does the storing. */
async function now(context: BrowserContext): Promise<number> {
  if (!order.cpuTime) return performance.now() / 1e3;
  const devtools = await context.browser()!.newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  return sum(processInfo, ({ cpuTime }) => cpuTime);
}

async function runBatch(context: BrowserContext, url: string): Promise<void> {
  const page = await context.newPage();
  page.setDefaultTimeout(120_000 + 2000 * order.size);
  await page.goto(`${url}?backend=wasm`);
  const file = { name: 'rnas.fa', mimeType: 'text/plain', buffer: fasta() };
  await page.locator('input[type=file]').first().setInputFiles(file);
  // The models are loaded once the first record's figures are there.
  await page.locator('figure[aria-busy=false]').nth(3).waitFor();
  await page.locator('figure[aria-busy=true]').first().waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Run as a batch' }).click();
  await WORKLOADS[order.name](page);

  const total = order.size.toLocaleString('en');
  const start = await now(context);
  await page.getByRole('button', { name: 'Run all' }).click();
  await page.waitForFunction(
    (done) => document.querySelector('[role=status][aria-label=Batch]')?.textContent === done,
    `${total} of ${total} done`,
    { polling: 50 },
  );
  const seconds = [(await now(context)) - start];
  // What the page and its workers hold at the end, after a collection.
  const { bytes } = await page.evaluate<{ bytes: number }>(
    'performance.measureUserAgentSpecificMemory()',
  );
  const engine = `Page: Chromium ${context.browser()!.version()}, on WebAssembly`;
  writeReport({ seconds, peakBytes: bytes, engine });
}

const server = createAppServer({ app: join(order.dist, 'app') });
const profile = await mkdtemp(join(tmpdir(), 'ribolens-bench-'));
const context = await chromium.launchPersistentContext(profile, {
  channel: 'chromium',
  executablePath: findChromium(),
  serviceWorkers: 'block',
  args: ['--enable-blink-features=ForceEagerMeasureMemory'],
});
try {
  await runBatch(context, await listen(server, 0));
} finally {
  await context.close();
  server.close().closeAllConnections();
  await rm(profile, { recursive: true, force: true });
}
