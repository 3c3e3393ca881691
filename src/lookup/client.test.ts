import { afterAll, beforeEach, expect, test } from 'vitest';
import * as z from 'zod';
import { startEnsembl } from '../../test/ensembl.ts';
import { EnsemblClient } from './client.ts';

const ensembl = await startEnsembl();
afterAll(ensembl.close);
beforeEach(() => void (ensembl.requests.length = ensembl.faults.length = 0));

const schema = z.object({ id: z.string() });
const get = (options = {}, symbol = 'HBB', server = ensembl.url) =>
  new EnsemblClient(server, { retryDelays: [1], ...options }).get(
    ['lookup', 'symbol', 'homo_sapiens', symbol],
    '',
    schema,
  );
const send = (status: number, body: string) => (response) => response.writeHead(status).end(body);

test.each([
  ['throttled', 2, send(429, 'You have exceeded the limit'), /too many requests/],
  ['server', 2, send(503, '<html>'), /not working \(status 503\)/],
  ['network', 2, (response) => response.destroy(), /could not be reached/],
  ['timeout', 2, (response) => response.write('{'), /did not answer within 1 s/],
  ['reply', 1, send(200, '\n<!doctype html>'), /a web page, not data/],
  ['reply', 1, send(200, '{"id": 7}'), /not of the expected shape \(id:/],
  ['reply', 1, send(200, '{"id": "ENS'), /cut short/],
  ['reply', 1, send(403, 'No'), /refused the request \(status 403\)/],
])('a %s failure is tried %i times, named, and not cached', async (kind, tries, fault, message) => {
  const cache = new Map();
  ensembl.faults.push(fault, fault);
  const error = await get({ cache, ...(kind === 'timeout' && { timeout: 1000 }) }).catch(
    (error) => error,
  );
  expect(error).toMatchObject({ kind, message: expect.stringMatching(message) });
  expect([ensembl.requests.length, cache.size]).toEqual([tries, 0]);
});

test('an unknown name is no failure, and is not asked for twice', async () => {
  expect(await get({}, 'A/B?')).toBeUndefined();
  expect(ensembl.requests).toEqual([expect.stringContaining('/A%2FB%3F?')]);
});

test('a retry waits as long as the server says', async () => {
  ensembl.faults.push((response) => response.writeHead(429, { 'Retry-After': '0.4' }).end());
  const start = Date.now();
  expect(await get()).toEqual({ id: 'ENSG00000244734' });
  expect(Date.now() - start).toBeGreaterThanOrEqual(390);
});

test('a cached reply costs no request, unless it is damaged', async () => {
  const cache = new Map();
  expect([await get({ cache }), ensembl.requests.length]).toEqual([await get({ cache }), 1]);
  for (const url of cache.keys()) cache.set(url, '{');
  expect([await get({ cache }), ensembl.requests.length]).toEqual([{ id: 'ENSG00000244734' }, 2]);
});

test('clients together stay under 15 requests a second', async () => {
  const start = Date.now();
  await Promise.all(Array.from({ length: 7 }, () => get()));
  expect(Date.now() - start).toBeGreaterThan((6 * 1000) / 15);
});

test.each([
  ['a request', () => undefined],
  ['the wait for a retry', send(500, '')],
])('a cancel ends %s', async (_, fault) => {
  const controller = new AbortController();
  ensembl.faults.push((response) => {
    fault(response);
    setTimeout(() => controller.abort(new Error('Cancelled')), 50);
  });
  const options = { signal: controller.signal, retryDelays: [1e6], timeout: 1e6 };
  await expect(get(options)).rejects.toThrow('Cancelled');
  expect(ensembl.requests).toHaveLength(1);
});
