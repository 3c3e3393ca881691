/**
 * Times batches of tRNAs in the built app, in a browser with a fresh profile on disk.
 *
 *   npm run build && npx tsx bench/batch.ts [SIZE...]     1000 and 10000 by default
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium, type Locator, type Page } from '@playwright/test';
import { findChromium } from '../scripts/chromium.js';

/** Yeast tRNA-Phe, PDB 1EHZ. */
const TRNA = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';

/** Each has the record's number spelled in base four, so that no two are alike. */
function fastaOf(count: number): string {
  return Array.from({ length: count }, (_, index) => {
    const tag = index
      .toString(4)
      .padStart(9, '0')
      .replace(/\d/g, (digit) => 'ACGU'[Number(digit)]);
    return `>trna_${index + 1}\n${TRNA.slice(0, 30)}${tag}${TRNA.slice(39)}\n`;
  }).join('');
}

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round((performance.now() - start) / 10) / 100;
}

/** What the page holds after a collection: its heap and its typed arrays, without the workers. */
async function megabytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return Math.round((usedSize + backingStorageSize) / 1e5) / 10;
}

async function measure(page: Page, count: number): Promise<Record<string, number>> {
  const button = (name: string): Locator => page.getByRole('button', { name });
  const total = count.toLocaleString('en-GB');
  const finished = page
    .locator('[aria-label=Batch]')
    .getByText(new RegExp(`^${total} of ${total} done$`));
  const file = { name: 'trnas.fa', mimeType: 'text/plain', buffer: Buffer.from(fastaOf(count)) };

  const open = await seconds(async () => {
    await page.locator('input[type=file]').first().setInputFiles(file);
    await button('Run as a batch').waitFor();
  });
  // The models are loaded once the first record's figures are there.
  await page.locator('figure[aria-busy=false]').nth(3).waitFor();
  await button('Run as a batch').click();
  await button('Run all').waitFor();
  const before = await megabytes(page);
  const run = await seconds(async () => {
    await button('Run all').click();
    await finished.waitFor();
  });
  const after = await megabytes(page);
  const zip = await seconds(async () => {
    await button('Download zip').click();
    await Promise.all([page.waitForEvent('download'), button('Save zip').click()]);
  });
  const stored = await page.evaluate(async () => (await navigator.storage.estimate()).usage ?? NaN);
  const reload = await seconds(async () => {
    await page.reload();
    await finished.waitFor();
  });
  return {
    records: count,
    'open s': open,
    'run s': run,
    'ms a record': Math.round((1e4 * run) / count) / 10,
    'zip s': zip,
    'reload s': reload,
    'MB before': before,
    'MB after': after,
    'MB stored': Math.round(stored / 1e5) / 10,
  };
}

async function inFreshBrowser(url: string, count: number): Promise<Record<string, number>> {
  const profile = await mkdtemp(join(tmpdir(), 'ribolens-bench-'));
  const browser = await chromium.launchPersistentContext(profile, {
    channel: 'chromium',
    executablePath: findChromium(),
    serviceWorkers: 'block',
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000 + 2000 * count);
    await page.goto(`${url}?backend=wasm`);
    return await measure(page, count);
  } finally {
    await browser.close();
    await rm(profile, { recursive: true, force: true });
  }
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000];
const command = resolve(process.env.RIBOLENS_DIST ?? 'dist', 'cli/ribolens.mjs');
const server = spawn(process.execPath, [command, 'serve', '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  const url = /http:\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';
  console.log(`${cpus().length} cores of ${cpus()[0].model}, WebAssembly`);
  const rows = [];
  for (const size of sizes) rows.push(await inFreshBrowser(url, size));
  console.table(rows);
} finally {
  server.kill();
}
