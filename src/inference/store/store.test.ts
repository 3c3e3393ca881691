import 'fake-indexeddb/auto';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDB } from 'idb';
import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { rnabert } from '../models/rnabert/info.ts';
import { xpressoModels } from '../models/xpresso/info.ts';
import { hostedWeights, indexedDbStorage } from './browser.ts';
import { NETWORK } from './download.ts';
import { memoryStorage } from './memory.ts';
import { folderStorage } from './node.ts';
import { ModelStore } from './store.ts';
import { sha256Of } from './verify.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const hashOf = (text) => createHash('sha256').update(text).digest('hex');
const CONTENT = { a: 'first '.repeat(20_000), b: 'second', c: 'third', own: 'layers 1' };

let routes;
let requests;
const server = createServer((request, response) => {
  requests.push(request.url);
  const name = request.url.slice(1);
  const route = Array.isArray(routes[name]) ? routes[name].shift() : routes[name];
  if (route) route(response);
  else response.writeHead(name in CONTENT ? 200 : 404).end(CONTENT[name]);
});
await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
const origin = `http://127.0.0.1:${server.address().port}/`;
const send =
  (body, type = 'application/octet-stream') =>
  (response) =>
    response.writeHead(200, { 'content-type': type }).end(body);
const status = (code) => (response) => response.writeHead(code).end();
const half = (then) => (response) =>
  response
    .writeHead(200, { 'content-length': CONTENT.a.length })
    .write(CONTENT.a.slice(0, 999), () => then(response));

const pin = (name) => ({
  name,
  url: origin + name,
  bytes: CONTENT[name].length,
  sha256: hashOf(CONTENT[name]),
});
const modelOf = (id, files) => ({ id, name: id, folder: id, origin: 'published', files });
const pinned = modelOf('pinned', [pin('a'), pin('b'), { ...pin('c'), optional: true }]);
const open = modelOf('open', [{ name: 'own', url: `${origin}own`, otherNames: ['mine'] }]);

const storeOn = (storage, parts = {}) =>
  new ModelStore({
    storage,
    catalogue: [pinned, open],
    network: { ...NETWORK, retryDelays: [1, 1] },
    async check(_, bytes) {
      if (!new TextDecoder().decode(bytes).startsWith('layers')) throw new Error('Wrong layers.');
    },
    ...parts,
  });
const textOf = async (store, info, index = 0) =>
  new TextDecoder().decode(await store.read(info, info.files[index]));
const availability = async (store, info) => (await store.state(info)).availability;

let folder;
beforeEach(() => {
  [routes, requests] = [{}, []];
  folder = mkdtempSync(join(tmpdir(), 'ribolens-'));
  vi.stubGlobal('indexedDB', new IDBFactory());
});
afterEach(() => {
  rmSync(folder, { recursive: true });
  vi.unstubAllGlobals();
});
afterAll(() => server.close().closeAllConnections());

it('a failed download points to another source, where the model has one', async () => {
  const file = { ...rnabert.files[0], url: `${origin}gone` };
  await expect(storeOn(memoryStorage()).download({ ...rnabert, files: [file] })).rejects.toThrow(
    /status 404.*authors' own file.*github\.com\/mana438\/RNABERT$/,
  );
});

it('never completes the files of one release with those of another', async () => {
  const files = ['weights', 'config'].map((name) => ({ name, url: `${origin}own` }));
  const [storage, model] = [memoryStorage(), modelOf('mixed', files)];
  await storage.write('mixed/weights', bytesOf('layers 0'), hashOf('layers 0'));
  await storeOn(storage).download(model);
  expect(await textOf(storeOn(storage), model)).toBe('layers 1');
});

it("Zenodo's files come through its API, which browsers may read", () => {
  const urls = xpressoModels.map(({ files }) => files[0].url).filter((url) => /zenodo/.test(url));
  expect(urls).toEqual(
    Array(3).fill(expect.stringMatching(/\/api\/records\/4075690\/files\/[^/]+\.h5\/content$/)),
  );
});

describe.each([
  ['IndexedDB', () => indexedDbStorage],
  ['a folder', () => folderStorage(folder)],
])('a store in %s', (_, storage) => {
  it('downloads only when asked, only what is missing, and removes it again', async () => {
    const store = storeOn(storage());
    expect(await store.state(pinned)).toMatchObject({ availability: 'absent', ready: false });
    expect(await store.read(pinned, pinned.files[0])).toBeUndefined();
    expect(requests).toEqual([]);

    expect(await store.download(pinned)).toEqual({});
    const later = storeOn(storage());
    expect(await later.state(pinned)).toEqual({
      availability: 'stored',
      ready: true,
      missing: [pinned.files[2]],
      storedBytes: 120_006,
    });
    expect(await textOf(later, pinned)).toBe(CONTENT.a);
    await later.download(pinned, { optional: true });
    expect(requests).toEqual(['/a', '/b', '/c']);

    await later.remove(pinned);
    expect(await store.state(pinned)).toMatchObject({ availability: 'absent', storedBytes: 0 });
  });

  it('notices a damaged copy, and a download mends it', async () => {
    const store = storeOn(storage());
    await store.download(pinned);
    const spoil = () => storage().write('pinned/b', bytesOf('secunt'), hashOf('second'));
    await spoil();
    await expect(textOf(store, pinned, 1)).rejects.toThrow('damaged');
    await spoil();
    await store.download(pinned);
    expect(await textOf(store, pinned, 1)).toBe('second');
  });
});

describe('a download', () => {
  it('reports bytes over all of its files', async () => {
    const seen = [];
    await storeOn(memoryStorage()).download(pinned, { onProgress: (each) => seen.push(each) });
    const counts = seen.map(({ received }) => received);
    expect(counts).toEqual(counts.toSorted((a, b) => a - b));
    expect(seen[0]).toEqual({ file: 'a', received: 0, total: 120_006, attempt: 1 });
    expect(seen.at(-1)).toEqual({ file: 'b', received: 120_006, total: 120_006, attempt: 1 });
  });

  it('is tried again after a busy server and a broken connection', async () => {
    routes.a = [status(503), half((response) => response.destroy())];
    const store = storeOn(memoryStorage());
    await store.download(pinned);
    expect(requests).toEqual(['/a', '/a', '/a', '/b']);
    expect(await textOf(store, pinned)).toBe(CONTENT.a);
  });

  it('gives up on a server that stalls, and names the address', async () => {
    routes.a = half(() => {});
    const network = { ...NETWORK, retryDelays: [1], stallTimeout: 50 };
    await expect(storeOn(memoryStorage(), { network }).download(pinned)).rejects.toThrow(
      `stopped answering. It was tried 2 times. You can fetch it yourself from ${origin}a`,
    );
  });

  it('keeps the files that arrived when another is not found', async () => {
    routes.b = status(404);
    const store = storeOn(memoryStorage());
    await expect(store.download(pinned)).rejects.toThrow('status 404');
    expect(requests).toEqual(['/a', '/b']);
    expect(await store.state(pinned)).toMatchObject({ availability: 'partial', ready: false });
  });

  it.each([
    ['in mid-file', half(() => {}), ({ received }) => received > 0],
    ['between attempts', status(500), () => true],
  ])('stops when it is cancelled %s', async (_, route, isTime) => {
    routes.a = route;
    const controller = new AbortController();
    const network = { ...NETWORK, retryDelays: [600_000], stallTimeout: 600_000 };
    const store = storeOn(memoryStorage(), { network });
    const onProgress = (each) => isTime(each) && setTimeout(() => controller.abort(), 100);
    await expect(
      store.download(pinned, { signal: controller.signal, onProgress }),
    ).rejects.toMatchObject({ name: 'AbortError' });
    expect(await availability(store, pinned)).toBe('absent');
  });

  it.each([
    ['a web page', pinned, '<!doctype html><p>Sign in', 'web page'],
    ['a cut file', pinned, CONTENT.a.slice(1), 'cut short'],
    ['a changed file', pinned, CONTENT.a.toUpperCase(), 'SHA-256'],
    ['a web page with no hash to go by', open, '<html>', 'web page'],
    ['other layers', open, 'other', 'Wrong layers'],
    ["another model's file", open, CONTENT.b, 'belongs to pinned'],
  ])('never keeps %s', async (_, info, body, message) => {
    routes[info.files[0].name] = send(body);
    const store = storeOn(folderStorage(folder));
    await expect(store.download(info)).rejects.toThrow(message);
    expect(await availability(store, info)).toBe('absent');
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('without storage', () => {
  it('a model runs from memory when the disk is full, even over an older file', async () => {
    const storage = memoryStorage();
    await storeOn(storage).download(open);
    const write = () => Promise.reject(new DOMException('', 'QuotaExceededError'));
    const store = storeOn({ ...storage, write });
    const { unsaved } = await store.add('own', bytesOf('layers 2'));
    expect(unsaved).toBe('open could not be stored (storage is full).');
    expect(await textOf(store, open)).toBe('layers 2');
  });

  it('a model runs from memory when there is no IndexedDB', async () => {
    vi.stubGlobal('indexedDB', undefined);
    const store = storeOn(indexedDbStorage);
    expect((await store.download(pinned)).unsaved).toContain('could not be stored');
    expect(await store.state(pinned)).toMatchObject({ availability: 'memory', ready: true });
    expect(await textOf(store, pinned)).toBe(CONTENT.a);
    await store.remove(pinned);
    expect(await availability(store, pinned)).toBe('absent');
  });
});

describe("the host's weights folder", () => {
  const hosted = (storage = memoryStorage()) => storeOn(storage, { host: hostedWeights(origin) });

  it('serves a model without a download', async () => {
    routes = { 'weights/pinned/a': send(CONTENT.a), 'weights/pinned/b': send(CONTENT.b) };
    const store = hosted();
    expect(await store.state(pinned)).toMatchObject({ availability: 'hosted', storedBytes: 0 });
    expect(await textOf(store, pinned)).toBe(CONTENT.a);
    await store.download(pinned);
    expect(requests.filter((url) => !url.startsWith('/weights/'))).toEqual([]);
  });

  it('is not taken to exist because the host answers with its page', async () => {
    routes['weights/open/own'] = send('<!doctype html>', 'text/html');
    expect(await availability(hosted(), open)).toBe('absent');
  });

  it("never is the fallback for the user's own file when that is damaged", async () => {
    routes['weights/open/mine'] = send('layers of the lab');
    const storage = memoryStorage();
    await storage.write('open/own', bytesOf('layers 3'), hashOf('layers 2'));
    await expect(textOf(hosted(storage), open)).rejects.toThrow('damaged and has been removed');
    expect(await textOf(hosted(storage), open)).toBe('layers of the lab');
  });
});

it('leaves a damaged file in a weights folder where it is', async () => {
  const store = storeOn(folderStorage(folder));
  await store.download(pinned);
  writeFileSync(join(folder, 'pinned/b'), 'sec');
  expect(await availability(store, pinned)).toBe('partial');
  await expect(textOf(store, pinned, 1)).rejects.toThrow('3 bytes where 6 were expected');
  expect(readFileSync(join(folder, 'pinned/b'), 'utf8')).toBe('sec');
});

it('opens what version 1 of the database holds', async () => {
  const database = await openDB('ribolens-models', 1, {
    upgrade: (created) => created.createObjectStore('files'),
  });
  await database.put('files', { blob: new Blob(['layers']), sha256: hashOf('layers') }, 'open/own');
  database.close();
  expect(await textOf(storeOn(indexedDbStorage), open)).toBe('layers');
});

it('hashes without Web Crypto', async () => {
  vi.stubGlobal('crypto', {});
  expect(await sha256Of(bytesOf(CONTENT.a))).toBe(hashOf(CONTENT.a));
});
