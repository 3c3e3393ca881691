// Makes sure that the browser tests have a Chromium that starts.
import { spawnSync } from 'node:child_process';
import { chromium } from '@playwright/test';
import { findChromium } from './chromium.js';

const INSTALLERS = [
  { command: 'npx playwright install chromium --no-shell' },
  { root: true, command: 'apt-get update && apt-get install -y --no-install-recommends chromium' },
  { root: true, command: 'dnf install -y chromium' },
  { root: true, command: 'apk add chromium' },
];

/** @returns {Promise<string | undefined>} Why the browser does not start, if it does not. */
async function fault() {
  try {
    const browser = await chromium.launch({ channel: 'chromium', executablePath: findChromium() });
    await browser.close();
    return undefined;
  } catch (error) {
    return error.message.split('\n')[0];
  }
}

let reason = await fault();
// A browser that the user has named is never replaced by another.
for (const { command, root } of process.env.RIBOLENS_CHROMIUM ? [] : INSTALLERS) {
  if (!reason) break;
  if (root && process.getuid?.() !== 0) continue;
  console.error(`The browser tests need Chromium. Trying: ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  if (spawnSync(command, { shell: true, stdio: 'inherit', env }).status === 0) {
    reason = await fault();
  }
}

if (reason) {
  console.error(`
The browser tests need Chromium, and none would start (${reason}).
Do one of these, then run npm test again:
  - install your system's package, for example: sudo apt-get install chromium
  - download Playwright's build: npx playwright install --with-deps chromium
  - set RIBOLENS_CHROMIUM to the full path of a Chromium or Chrome`);
  process.exit(1);
}
