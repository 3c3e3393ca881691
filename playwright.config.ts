import { resolve } from 'node:path';
import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';
import { SHORT_LIVED_WASM } from './test/v8.ts';

// Runs that set their own RIBOLENS_DIST and RIBOLENS_PORT do not disturb each other.
const { RIBOLENS_DIST, RIBOLENS_PORT = '4317' } = process.env;
const { CI, RIBOLENS_REPORTS, RIBOLENS_SKIP_BUILD } = process.env;
const url = `http://127.0.0.1:${RIBOLENS_PORT}/`;
const command = resolve(RIBOLENS_DIST ?? 'dist', 'cli/ribolens.mjs');
const serve = `node "${command}" serve --port ${RIBOLENS_PORT}`;

/** Playwright's own list is replaced by this one, so its entries that matter here are repeated. */
const UNUSED_FEATURES = [
  ...['AimEnabled', 'DestroyProfileOnBrowserClose', 'LensOverlay', 'MediaRouter', 'PaintHolding'],
  ...['NetworkTimeServiceQuerying', 'OptimizationHints'],
  // The address bar's pop-ups are pages, which every test would load.
  ...['PreloadTopChromeWebUI', 'WebUIOmniboxAimPopup', 'WebUIOmniboxPopup'],
];

export default defineConfig({
  testDir: 'e2e',
  outputDir: resolve(RIBOLENS_DIST ?? '.', 'test-results'),
  snapshotPathTemplate: 'e2e/screenshots/{arg}{ext}',
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(CI),

  reporter: RIBOLENS_REPORTS
    ? [['list'], ['json', { outputFile: resolve(RIBOLENS_REPORTS, 'browser.json') }]]
    : 'list',
  use: {
    baseURL: url,
    // The full browser, not the headless shell, and a software adapter where there is no GPU.
    channel: 'chromium',
    launchOptions: {
      executablePath: findChromium(),
      args: [
        '--enable-unsafe-webgpu',
        // A look-up that a test has not routed to its own server goes nowhere.
        '--host-resolver-rules=MAP *.ensembl.org ~NOTFOUND',
        // Memory is measured when asked, not at some later garbage collection.
        '--enable-blink-features=ForceEagerMeasureMemory',
        `--disable-features=${UNUSED_FEATURES.join()}`,
        `--js-flags=${SHORT_LIVED_WASM}`,
      ],
    },
    // Ours copies the whole app into each fresh profile, and would hide requests from `route`.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
  webServer: {
    command: RIBOLENS_SKIP_BUILD ? serve : `npm run build && ${serve}`,
    url,
    timeout: 300_000,
  },
});
