import { createHash } from 'node:crypto';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { build, type Plugin } from 'vite';
import type { PrecacheEntry } from 'workbox-precaching';
import { APP_HEADERS } from '../../src/cli/server/headers.ts';

const ENTRY = resolve(import.meta.dirname, '../../src/workers/service/serviceWorker.ts');

/**
 * Hosts withhold hidden files and their own settings, may edit `hosting.json` after the build, and
 * published weights have their own store.
 */
const LEFT_OUT = /^(sw\.js$|hosting\.json$|_|weights\/)|(^|\/)\./;

/** The GPU's runtimes and the earlier backbones, which are saved only for those who use them. */
const ON_DEMAND = /\.(jspi|asyncify)[^/]*\.wasm$|^models\/ribolens-reactivity-\d+\.onnx$/;

async function appFiles(folder: string): Promise<PrecacheEntry[]> {
  const entries: PrecacheEntry[] = [];
  for (const name of (await readdir(folder, { recursive: true })).sort()) {
    const [path, url] = [join(folder, name), name.replaceAll(sep, '/')];
    if (LEFT_OUT.test(url) || !(await stat(path)).isFile()) continue;
    const hash = createHash('sha256')
      .update(await readFile(path))
      .digest();
    entries.push({
      url,
      // An asset's name carries its hash, so the copy that the page has fetched will do.
      revision: url.startsWith('assets/') ? null : hash.toString('hex').slice(0, 16),
      // A half-uploaded release then fails to install, and is tried again on the next visit.
      integrity: `sha256-${hash.toString('base64')}`,
    });
  }
  return entries;
}

/** Writes `sw.js`, which keeps an offline copy of exactly the files that are in the folder now. */
export async function writeServiceWorker(folder: string): Promise<void> {
  const files = await appFiles(folder);
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    define: {
      APP_FILES: JSON.stringify(files.filter(({ url }) => !ON_DEMAND.test(url))),
      ON_DEMAND_FILES: JSON.stringify(files.filter(({ url }) => ON_DEMAND.test(url))),
      APP_HEADERS: JSON.stringify(APP_HEADERS),
      'process.env.NODE_ENV': '"production"',
    },
    build: {
      outDir: folder,
      emptyOutDir: false,
      rolldownOptions: { input: ENTRY, output: { format: 'iife', entryFileNames: 'sw.js' } },
    },
  });
}

export function serviceWorker(): Plugin {
  return {
    name: 'ribolens:service-worker',
    apply: 'build',
    writeBundle: { sequential: true, handler: ({ dir = '.' }) => writeServiceWorker(dir) },
  };
}
