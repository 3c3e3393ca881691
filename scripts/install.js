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
  const command = 'npm ci --include=dev --no-audit --no-fund';
  process.exit(spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1);
}
