import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { startProxy } from '../../../test/proxy.ts';
import { rnaernie } from '../models/rnaernie/info.ts';
import { createNodeStore } from './node.ts';
import { createProxyFetch } from './proxy.ts';

const VOCABULARY = '<cls> <eos> <mask> A C G U N';
const server = createServer((_, response) => response.end(VOCABULARY));
await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
const { port } = server.address();
const target = `127.0.0.1:${port}`;
const proxy = await startProxy(port);
const folder = mkdtempSync(join(tmpdir(), 'ribolens-'));

beforeEach(() => {
  proxy.tunnels.length = 0;
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
    vi.stubEnv(name, undefined).stubEnv(name.toUpperCase(), undefined);
  }
});
afterEach(() => vi.unstubAllEnvs());
afterAll(() => {
  server.close().closeAllConnections();
  proxy.close();
  rmSync(folder, { recursive: true });
});

test('HTTPS goes to the proxy in HTTPS_PROXY, with its password', async () => {
  vi.stubEnv('HTTPS_PROXY', `http://me:secret@${proxy.host}`);
  // The server does not speak TLS, so the request ends inside the tunnel.
  await expect(createProxyFetch()(`https://${target}/`, {})).rejects.toThrow();
  expect(proxy.tunnels).toEqual([{ target, authorization: `Basic ${btoa('me:secret')}` }]);
});

test('a host in NO_PROXY is reached directly', async () => {
  vi.stubEnv('HTTP_PROXY', proxy.host).stubEnv('no_proxy', '.example.org, 127.0.0.1');
  expect(await (await createProxyFetch()(`http://${target}/`, {})).text()).toBe(VOCABULARY);
  expect(proxy.tunnels).toEqual([]);
});

const model = { ...rnaernie, files: [{ name: 'vocab.txt', url: `http://${target}/` }] };

test('a download goes through a proxy given as host:port', async () => {
  vi.stubEnv('http_proxy', proxy.host);
  await createNodeStore(folder).download(model);
  expect(readFileSync(join(folder, 'rnaernie/vocab.txt'), 'utf8')).toBe(VOCABULARY);
  expect(proxy.tunnels).toMatchObject([{ target }]);
});

test('a proxy that is no address is named, without its value', async () => {
  vi.stubEnv('HTTP_PROXY', 'socks5://me:secret@127.0.0.1:1');
  const { message } = await createNodeStore(join(folder, 'empty'))
    .download(model)
    .catch((error) => error);
  expect(message).toMatch(/HTTP_PROXY must be an address/);
  expect(message).not.toContain('secret');
});
