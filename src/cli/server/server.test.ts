import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { listen } from './listen.ts';
import { createAppServer } from './server.ts';

const root = mkdtempSync(join(tmpdir(), 'ribolens-'));
const FILES = ['index.html', '.hidden', 'assets/a.wasm', 'assets/a.mjs'].map(
  (name) => `app/${name}`,
);
for (const name of [
  ...FILES,
  'published/rnabert/bert_mul_2.pth',
  'published/rnabert/notes.txt',
  'app-outside.txt',
]) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), name);
}
symlinkSync(join(root, 'app-outside.txt'), join(root, 'app/link.txt'));
mkdirSync(join(root, 'published/eternafold'));
symlinkSync(join(root, 'app-outside.txt'), join(root, 'published/eternafold/EternaFoldParams.v1'));

const folders = { app: join(root, 'app'), weights: join(root, 'published') };
const server = createAppServer(folders);
const url = await listen(server, 0);
const port = Number(new URL(url).port);

afterAll(() => {
  server.close().closeAllConnections();
  rmSync(root, { recursive: true });
});

test('the page is served on loopback, cross-origin isolated', async () => {
  const response = await fetch(`${url}?backend=wasm`);
  expect(server.address()).toMatchObject({ address: '127.0.0.1' });
  expect(await response.text()).toBe('app/index.html');
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
    'cache-control': 'no-cache',
  });
});

test.each([
  ['assets/a.wasm', 'application/wasm'],
  ['assets/a.mjs', 'text/javascript; charset=utf-8'],
  ['weights/rnabert/bert_mul_2.pth', 'application/octet-stream'],
])('%s is served as %s, and not twice', async (path, type) => {
  const { headers } = await fetch(url + path);
  expect(headers.get('content-type')).toBe(type);
  const again = await fetch(url + path, { headers: { 'if-none-match': headers.get('etag') } });
  expect(again.status).toBe(304);
});

test.each([
  '/missing.onnx',
  '/assets',
  '/.hidden',
  '/link.txt',
  '/../app-outside.txt',
  '/%2e%2e%2fapp-outside.txt',
  '/weights/..%5capp-outside.txt',
  '/weights',
  '/weights/rnabert',
  '/weights/rnabert/notes.txt',
  '/weights/rnabert/../../app-outside.txt',
  '/weights/eternafold/EternaFoldParams.v1',
  '/%00',
  '/%zz',
])('%s is not found', async (path) => {
  // `fetch` would tidy the path before sending it.
  const response = await new Promise<IncomingMessage>((got) => request(url, { path }, got).end());
  expect(response.resume().statusCode).toBe(404);
});

test('nothing can be uploaded', async () => {
  expect((await fetch(url, { method: 'POST', body: 'ACGT' })).status).toBe(405);
});

test('a busy port is named, or passed over if there are spare ones', async () => {
  const second = createAppServer(folders);
  await expect(listen(second, port)).rejects.toThrow(`Port ${port} is in use`);
  expect(Number(new URL(await listen(second, port, 20)).port)).toBeGreaterThan(port);
  second.close();
});
