// Builds the parts that are named, or all of them, unless they were built from these same sources.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const { RIBOLENS_DIST } = process.env;
const dist = resolve(RIBOLENS_DIST ?? 'dist');

const VITE = ['node_modules/vite/bin/vite.js', 'build'];
const TSC = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json'];
const STEPS = {
  app: [VITE],
  cli: [[...VITE, '--ssr', 'src/cli/main.ts']],
  lib: [
    [...VITE, '--config', 'vite.library.config.ts'],
    [...TSC, '--outDir', resolve(dist, 'lib/types')],
  ],
};

/** @returns {string} */
function hashSources() {
  const within = (folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`);
  const paths = [
    ...readdirSync('.').filter((name) => /\.(html|json|ts)$/.test(name)),
    ...['src', 'public', 'scripts', 'docs'].flatMap(within),
  ];
  const hash = createHash('sha256');
  for (const path of paths.sort()) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) {
      hash.update(`${path}\0`).update(readFileSync(path));
    }
  }
  return hash.digest('hex');
}

const named = process.argv.slice(2);
// The library is imported from dist/ alone, so a build elsewhere has no use for it.
const parts = named.length > 0 ? named : ['app', 'cli', ...(RIBOLENS_DIST ? [] : ['lib'])];
const sources = hashSources();

for (const part of parts) {
  if (!Object.hasOwn(STEPS, part)) {
    console.error(`There is no part "${part}". Choose from: ${Object.keys(STEPS).join(', ')}`);
    process.exit(2);
  }
  const stamp = resolve(dist, part, '.sources');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === sources) continue;
  for (const args of STEPS[part]) {
    // All to standard error, since scripts read the tarball's name from what `npm pack` prints.
    const { status } = spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
    if (status !== 0) process.exit(status ?? 1);
  }
  writeFileSync(stamp, sources);
}
