import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/**
 * The browser that RIBOLENS_CHROMIUM names, else one on PATH. With neither, Playwright uses its own.
 * @returns {string | undefined}
 */
export function findChromium() {
  if (process.env.RIBOLENS_CHROMIUM) return process.env.RIBOLENS_CHROMIUM;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
