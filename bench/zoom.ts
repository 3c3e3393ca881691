/**
 * The longest main-thread task while zooming and panning, in the built app. Fails over 100 ms.
 *
 *   npm run build && npx tsx bench/zoom.ts [SPLICE_NT] [MAP_NT]     100000 and 700 by default
 *
 * On a busy machine, --cpu-time counts only the time for which a task had the processor.
 */
import { spawn } from 'node:child_process';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium, expect, type Page } from '@playwright/test';
import { findChromium } from '../scripts/chromium.js';
import { seededSequence } from '../test/sequences.ts';

const TARGET_MS = 100;
const WHEEL_STEPS = 12;
const PATIENCE_MS = 600_000;

const { RIBOLENS_DIST = 'dist', RIBOLENS_PORT = '4317' } = process.env;
const url = `http://127.0.0.1:${RIBOLENS_PORT}/`;
const { values, positionals } = parseArgs({
  options: { 'cpu-time': { type: 'boolean' } },
  allowPositionals: true,
});
const [spliceLength = 100_000, mapLength = 700] = positionals.map(Number);

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** In microseconds: wall time, and the thread's own. */
  dur?: number;
  tdur?: number;
  args: { name?: string };
}

/** The milliseconds of each task on a page's main thread. */
function tasksIn(trace: Buffer): number[] {
  const { traceEvents } = JSON.parse(trace.toString()) as { traceEvents: TraceEvent[] };
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const main = new Set(
    traceEvents.filter(({ args }) => args.name === 'CrRendererMain').map(threadOf),
  );
  return traceEvents
    .filter((event) => event.name === 'RunTask' && main.has(threadOf(event)))
    .map(({ dur = 0, tdur = 0 }) => (values['cpu-time'] ? tdur : dur) / 1000);
}

const idle = (page: Page): Promise<void> =>
  expect(page.locator('[aria-busy=true], [role=progressbar]')).toHaveCount(0, {
    timeout: PATIENCE_MS,
  });

/** In with the wheel, a drag, out again, then the same by keyboard. Every figure follows. */
async function zoomAbout(page: Page, name: string): Promise<void> {
  const surface = page.getByRole('figure', { name }).getByRole('slider');
  const visible = page.getByRole('slider', { name: 'Visible range' });
  const whole = (await visible.getAttribute('aria-valuetext')) ?? '';
  await surface.hover();
  const { x, y, width, height } = (await surface.boundingBox())!;
  const turn = async (delta: number): Promise<void> => {
    await page.keyboard.down('Control');
    for (let step = 0; step < WHEEL_STEPS; step++) await page.mouse.wheel(0, delta);
    await page.keyboard.up('Control');
  };
  await turn(-100);
  await expect(visible).not.toHaveAttribute('aria-valuetext', whole);
  // A long record's other figures appear once the zoom has come to rest.
  await page.waitForTimeout(1000);
  await idle(page);
  await surface.hover();
  await page.mouse.down();
  await page.mouse.move(x + width / 4, y + height / 4, { steps: 10 });
  await page.mouse.up();
  await turn(100);
  for (const key of ['+', '+', 'PageDown', '+', '-', '0']) await surface.press(key);
}

async function measure(page: Page, figure: string, length: number): Promise<number[]> {
  await page.goto(url);
  const file = {
    name: 'bench.fa',
    mimeType: 'text/plain',
    buffer: Buffer.from(`>bench\n${seededSequence(length)}`),
  };
  await page.locator('input[type=file]').first().setInputFiles(file);
  await page.getByRole('figure', { name: figure }).waitFor({ timeout: PATIENCE_MS });
  await idle(page);
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await zoomAbout(page, figure);
  // The address bar and a long record's drawing follow a moment after the last gesture.
  await page.waitForTimeout(1000);
  await idle(page);
  const tasks = tasksIn(await browser.stopTracing());
  if (tasks.length === 0) throw new Error('The trace holds no task.');
  return tasks;
}

const command = resolve(RIBOLENS_DIST, 'cli/ribolens.mjs');
const server = spawn(process.execPath, [command, 'serve', '--port', RIBOLENS_PORT], {
  stdio: 'ignore',
});
const browser = await chromium.launch({ executablePath: findChromium(), channel: 'chromium' });
try {
  await expect(() => fetch(url)).toPass({ timeout: 60_000 });
  const rows = [];
  for (const [figure, length] of [
    ['Splice tracks', spliceLength],
    ['Contact map', mapLength],
  ] as const) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const tasks = await measure(page, figure, length);
    await page.close();
    if (tasks.some((duration) => duration > TARGET_MS)) process.exitCode = 1;
    rows.push({
      figure,
      nt: length,
      'longest task, ms': Math.round(Math.max(...tasks)),
      'tasks over 50 ms': tasks.filter((duration) => duration > 50).length,
    });
  }
  console.log(`Chromium ${browser.version()}, ${cpus().length} x ${cpus()[0].model}`);
  console.table(rows);
} finally {
  await browser.close();
  server.kill();
}
