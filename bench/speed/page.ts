// Times the built page from a user's action to the frame that shows every figure finished.
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { sum } from 'd3';
import { TRNA } from '../../e2e/app.ts';
import { findChromium } from '../../scripts/chromium.js';
import { listen } from '../../src/cli/server/listen.ts';
import { createAppServer } from '../../src/cli/server/server.ts';
import { readOrder, writeReport } from './order.ts';

/** A slow line, over which the runtime and the models take about ten seconds. */
const SLOW_LINE = { offline: false, latency: 40, downloadThroughput: 2.5e6, uploadThroughput: 1e6 };

const ALL_FINISHED = `document.querySelectorAll('figure[aria-busy=false]').length >= 4 &&
  !document.querySelector('figure[aria-busy=true]')`;
const ARCS_DRAWN = `document.querySelector('canvas[aria-label^="Pairs as arcs"]')`;

/** Clicks, and resolves on the frame after `condition` holds. It is text for the page to run. */
const clickUntil = (selector: string, condition: string): string => `new Promise((resolve) => {
  const observer = new MutationObserver(() => {
    if (!(${condition})) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(resolve));
  });
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['aria-busy'] });
  document.querySelector('${selector}').click();
})`;

const order = await readOrder();
const server = createAppServer({ app: join(order.dist, 'app') });
const url = await listen(server, 0);
const browser = await chromium.launch({
  channel: 'chromium',
  executablePath: findChromium(),
  // The address bar's pop-ups are pages, which would load beside ours.
  args: ['--disable-features=PreloadTopChromeWebUI,WebUIOmniboxAimPopup,WebUIOmniboxPopup'],
});
const devtools = await browser.newBrowserCDPSession();

async function now(): Promise<number> {
  if (!order.cpuTime) return performance.now() / 1e3;
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  return sum(processInfo, ({ cpuTime }) => cpuTime);
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = await now();
  await work();
  return (await now()) - start;
}

/** A new context has an empty cache, for files and for compiled code. */
async function inNewTab<T>(use: (page: Page) => Promise<T>): Promise<T> {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
  });
  context.setDefaultTimeout(120_000);
  return use(await context.newPage()).finally(() => context.close());
}

async function visit(page: Page, sequence: string, until = ALL_FINISHED): Promise<void> {
  await page.goto(url);
  await page.locator('textarea').fill(sequence);
  await page.evaluate(clickUntil('button[type=submit]', until));
}

async function visits(work: (page: Page) => Promise<number>): Promise<number[]> {
  const seconds: number[] = [];
  while (seconds.length < order.runs.length) seconds.push(await inNewTab(work));
  return seconds;
}

/** Each substitutes the next base of the sequence, on top of the edits before it. */
async function edits(page: Page): Promise<number[]> {
  const [sequence] = order.runs;
  await visit(page, sequence);
  const cursor = page.getByRole('slider', { name: 'Cursor on pairs as arcs' });
  const seconds: number[] = [];
  await cursor.press('Home');
  for (let edit = 0; edit < order.warmUps.length + order.runs.length; edit++) {
    await cursor.press('ArrowRight');
    await cursor.press('Enter');
    const position = Number(await cursor.getAttribute('aria-valuenow')) - 1;
    const button = `button[aria-label="Change to ${sequence[position] === 'A' ? 'C' : 'A'}"]`;
    await page.locator(button).waitFor();
    seconds.push(await timed(() => page.evaluate(clickUntil(button, ALL_FINISHED))));
  }
  return seconds.slice(order.warmUps.length);
}

const WORKLOADS: Record<string, () => Promise<number[]>> = {
  visit: () => visits((page) => timed(() => visit(page, TRNA))),
  'slow-visit': () =>
    visits(async (page) => {
      const session = await page.context().newCDPSession(page);
      await session.send('Network.enable');
      await session.send('Network.emulateNetworkConditions', SLOW_LINE);
      return timed(() => visit(page, TRNA, ARCS_DRAWN));
    }),
  edit: () => inNewTab(edits),
};

try {
  const seconds = await WORKLOADS[order.name]();
  writeReport({ seconds, engine: `Page: Chromium ${browser.version()}, on WebAssembly` });
} finally {
  await browser.close();
  server.close().closeAllConnections();
}
