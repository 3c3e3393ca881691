// Installs the package in an empty folder and uses it there: the command, the server and the
// library with its types. It packs the clone, unless it is given a tarball or a git URL.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'ribolens-package-'));
const installed = join(folder, 'node_modules/ribolens');
const bin = join(folder, 'node_modules/.bin/ribolens');

/** @type {(file: string, args: string[], options?: object) => string} */
function run(file, args, options) {
  const stdio = ['pipe', 'pipe', 'inherit'];
  return execFileSync(file, args, { cwd: folder, encoding: 'utf8', stdio, ...options });
}

function install() {
  const pack = () => run('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: '.' });
  const source = process.argv[2] ?? join(folder, pack().trim());
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const types = `@types/node@${devDependencies['@types/node']}`;
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source, types]);
}

/** Also in code that the checks below never reach. */
function checkImports() {
  const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const specifier = /(?:^import (?:.* from )?|\bimport\()"(?!\.|node:)((?:@[^/"]+\/)?[^/"]+)/gm;
  const imported = ['dist/cli', 'dist/lib'].flatMap((part) =>
    readdirSync(join(installed, part))
      .filter((name) => name.endsWith('.mjs'))
      .flatMap((name) => [...readFileSync(join(installed, part, name), 'utf8').matchAll(specifier)])
      .map(([, name]) => name),
  );
  assert.deepEqual([...new Set(imported)].sort(), Object.keys(dependencies).sort());
}

function checkPredict() {
  const { models } = JSON.parse(run(bin, ['predict', '-'], { input: 'GGGGCGCAGCUUCGGCUGCGCCCC' }));
  assert.deepEqual(Object.keys(models), ['reactivity', 'structure', 'splice']);
}

async function checkServe() {
  const server = spawn(bin, ['--port', '0'], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    for (const path of [script, 'models/ribolens-splice.onnx']) {
      assert.equal((await fetch(new URL(path, url), { method: 'HEAD' })).status, 200, path);
    }
  } finally {
    server.kill();
  }
}

/** Compiles and runs the examples of the manual, as one program. None may call on the network. */
function checkLibrary() {
  const examples = [
    ...readFileSync('docs/reference/library.md', 'utf8').matchAll(/^```ts\n(.*?)^```/gms),
  ];
  const misuse = `
    // @ts-expect-error: only real types refuse this.
    void (() => analyse(models, { analysis: 'none', record }));`;
  writeFileSync(join(folder, 'use.ts'), examples.map(([, code]) => code).join('') + misuse);
  const options = '--strict --module nodenext --target es2022 --lib es2022 --types node'.split(' ');
  run('node', [resolve('node_modules/typescript/bin/tsc'), ...options, 'use.ts'], {
    stdio: 'inherit',
  });
  assert.match(run('node', ['use.js']), /^\(+\.+\)+$/m);
}

try {
  install();
  checkImports();
  checkPredict();
  await checkServe();
  checkLibrary();
  console.log('The installed package works.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
