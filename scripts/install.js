// Installs the dependencies if any is missing or not the locked version. It may import none of them.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Ribolens needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}

const { packages } = readJson('package-lock.json');
const installed = Object.entries(packages).every(([folder, { version, optional }]) => {
  if (folder === '' || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === version;
});

if (!installed) {
  // The build tools are needed even where NODE_ENV is production.
  const command = 'npm ci --include=dev --dry-run=false --no-audit --no-fund';
  // Whoever asked for the install builds what they need.
  const env = { ...process.env, RIBOLENS_SKIP_BUILD: '1' };
  const { status } = spawnSync(command, { shell: true, env, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
