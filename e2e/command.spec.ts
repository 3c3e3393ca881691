import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { expect, test } from '@playwright/test';

// These need the build, which is why they are here and not among the unit tests.
const bin = resolve(process.env.RIBOLENS_DIST ?? 'dist', 'cli/ribolens.mjs');
const elsewhere = { cwd: tmpdir(), env: { ...process.env, RIBOLENS_THREADS: '2' } };

test('the built command predicts from any folder, and ends although it has threads', () => {
  const { status, stdout } = spawnSync('node', [bin, 'predict', '-'], {
    ...elsewhere,
    input: 'GGGGCGCAGCUUCGGCUGCGCCCC',
    timeout: 120_000,
  });
  expect(status).toBe(0);
  const { models } = JSON.parse(String(stdout));
  expect(Object.keys(models)).toEqual(['reactivity', 'structure', 'splice']);
});

test('the built command ends quietly when its reader goes away', async () => {
  const child = spawn('node', [bin, 'inspect', '-'], elsewhere);
  child.stdin.end(Array.from({ length: 20_000 }, (_, k) => `>r${k}\nACGUACGU\n`).join(''));
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: [] });
});

test('with no command it serves the app and prints where', async () => {
  const child = spawn('node', [bin, '--port', '0'], elsewhere);
  try {
    const [url] = /http:\S+/.exec(String(await once(child.stdout, 'data')))!;
    expect(await (await fetch(url)).text()).toContain('Ribolens');
  } finally {
    child.kill();
  }
});
