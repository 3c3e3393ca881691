import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { encode } from '../src/bio/sequence.ts';
import { readCheckpoint } from '../src/inference/checkpoints/read.ts';
import {
  coneFeeds,
  coneGraph,
  keptActivations,
  wholeFeeds,
  wholeGraph,
} from '../src/inference/models/pangolin/passes.ts';
import { createNodeRuntime } from '../src/inference/runtime/node.ts';
import { hasReference, referencePath } from '../test/reference.ts';
import { largestGap } from '../test/sequences.ts';

const RUNTIME = resolve(import.meta.dirname, '../node_modules/onnxruntime-web/dist');

// Short, and one network of the twelve, because the software adapter is slow.
const BASES = encode('GCTGACCAAGGTAAGTATCTTCC');
const ALL = { start: 0, end: BASES.length };

/** Runs a graph on WebGPU alone, on a bare page, so that no fallback can hide a failure. */
async function trackOnWebGpu(page, graph, feeds): Promise<number[]> {
  await page.route('**/bare/*', (route) => {
    const name = basename(route.request().url());
    if (name === 'page') return route.fulfill({ contentType: 'text/html', body: '' });
    if (name === 'graph') return route.fulfill({ body: Buffer.from(graph) });
    return route.fulfill({ path: resolve(RUNTIME, name) });
  });
  await page.goto('bare/page');
  return page.evaluate(async (feeds) => {
    const ort = await import(new URL('ort.webgpu.min.mjs', location.href).href);
    const session = await ort.InferenceSession.create('graph', { executionProviders: ['webgpu'] });
    const inputs = Object.entries<{ data; dims }>(feeds).map(([name, { data, dims }]) => [
      name,
      new ort.Tensor(data, dims),
    ]);
    return [...(await session.run(Object.fromEntries(inputs), ['track'])).track.data];
  }, feeds);
}

test("one of Pangolin's networks agrees on WebGPU and WebAssembly", async ({ page }) => {
  test.skip(!hasReference, 'The reference folder is absent.');
  test.slow();
  const file = readFileSync(referencePath('weights/pangolin/final.1.0.3.v2'));
  const network = { checkpoint: await readCheckpoint(file), head: 0, backend: 'webgpu' };
  const whole = wholeGraph(network, { keep: true });
  const feeds = wholeFeeds(BASES, ALL);
  const outputs = await createNodeRuntime()
    .session((backend) => wholeGraph({ ...network, backend }, { keep: true }))
    .run(feeds);
  const expected = [...outputs.track.data];
  expect(Math.max(...expected) - Math.min(...expected)).toBeGreaterThan(0.001);
  expect(largestGap(await trackOnWebGpu(page, whole, feeds), expected)).toBeLessThan(1e-5);

  const range = { start: 5, end: 15 };
  const unchanged = coneFeeds(keptActivations(outputs, BASES, ALL), range, BASES.slice(5, 15));
  const cone = await trackOnWebGpu(page, coneGraph(network), unchanged);
  expect(largestGap(cone, expected.slice(5, 15))).toBeLessThan(1e-5);
});
