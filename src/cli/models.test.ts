import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ribolens } from '../../test/command.ts';
import { hasReference, referencePath, referenceText } from '../../test/reference.ts';
import { CATALOGUE } from '../inference/models/catalogue.ts';

const root = mkdtempSync(join(tmpdir(), 'ribolens-'));
const host = vi.fn();
const parameters = () => readFileSync(referencePath('weights/eternafold/EternaFoldParams.v1'));
const fetchInto = (folder: string) =>
  ribolens(['models', 'fetch', 'eternafold', '--weights', folder]);

beforeEach(() => void vi.stubGlobal('fetch', host));
afterEach(() => void host.mockReset());
afterAll(() => rmSync(root, { recursive: true }));

test('every model is listed with its state, and nothing is fetched', async () => {
  expect((await ribolens(['models'])).stdout).toMatch(/^pangolin +splice +absent +69\.1 MB/m);
  const rows = (await ribolens(['models', 'list', '--format', 'jsonl'])).rows();
  expect(rows.map(({ id, ready }) => [id, ready])).toEqual(
    CATALOGUE.map(({ id, origin }) => [id, origin === 'bundled']),
  );
  expect(host).not.toHaveBeenCalled();
});

test.each([
  ['models fetch', 'ID is missing'],
  ['models fetch pangolin', '--weights'],
  ['models fetch panda', 'no model "panda"'],
  ['models get pangolin', 'neither list nor fetch'],
])('"%s" is wrong usage', async (line, message) => {
  const { code, stderr } = await ribolens(line.split(' '));
  expect(code).toBe(2);
  expect(stderr).toContain(message);
});

test('a web page in place of the model is an error, and is not kept', async () => {
  host.mockResolvedValue(new Response('<!doctype html><title>Sign in</title>'));
  const folder = mkdtempSync(join(root, 'html-'));
  const { code, stderr } = await fetchInto(folder);
  expect([code, readdirSync(folder)]).toEqual([1, []]);
  expect(stderr).toContain('web page');
});

test.skipIf(!hasReference)('a model that cannot be saved is a failure', async () => {
  host.mockResolvedValue(new Response(parameters()));
  writeFileSync(join(root, 'file'), '');
  const { code, stdout, stderr } = await fetchInto(join(root, 'file'));
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toContain('could not be stored');
});

test.skipIf(!hasReference)("EternaFold is fetched once, and gives its authors' pairs", async () => {
  host.mockResolvedValue(new Response(parameters()));
  const folder = join(root, 'new/weights');
  expect([(await fetchInto(folder)).code, (await fetchInto(folder)).code]).toEqual([0, 0]);
  expect(host).toHaveBeenCalledOnce();
  expect((await ribolens(['models', '--weights', folder])).stdout).toMatch(/^eternafold.* stored/m);

  const { sequence, probabilities } = JSON.parse(referenceText('golden/eternafold.json'))[2];
  const predict = ['predict', '-', '--model', 'eternafold', '--weights', folder];
  const [{ structure }] = (await ribolens(predict, sequence)).rows();
  expect(structure.pairs.length).toBeGreaterThan(10);
  for (const [i, j, p] of structure.pairs) {
    const [, , expected] = probabilities.find(([a, b]) => a + 1 === i && b + 1 === j);
    expect(Math.abs(p - expected)).toBeLessThan(0.01);
  }
});
