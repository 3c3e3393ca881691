import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { encode } from '../src/bio/sequence.ts';
import { readCheckpoint } from '../src/inference/checkpoints/read.ts';
import {
  coneFeeds,
  coneGraph,
  splitKept,
  wholeFeeds,
  wholeGraph,
} from '../src/inference/models/pangolin/passes.ts';
import { checkAgreement } from '../src/inference/runtime/agreement.ts';
import { createNodeRuntime } from '../src/inference/runtime/node.ts';
import { hasReference, referencePath } from '../test/reference.ts';
import { largestGap } from '../test/sequences.ts';

const RUNTIME = resolve(import.meta.dirname, '../node_modules/onnxruntime-web/dist');

// Short, and one network of the twelve, because the software adapter is slow.
const BASES = encode('GCTGACCAAGGTAAGTATCTTCC');
const ALL = { start: 0, end: BASES.length };

/** Runs a graph on WebGPU alone, on a bare page, so that no fallback can hide a failure. */
async function onWebGpu(page, graph, feeds): Promise<{ values: number[]; readBacks: number }> {
  await page.route('**/bare/*', (route) => {
    const name = basename(route.request().url());
    if (name === 'page') return route.fulfill({ contentType: 'text/html', body: '' });
    if (name === 'graph') return route.fulfill({ body: Buffer.from(graph) });
    return route.fulfill({ path: resolve(RUNTIME, name) });
  });
  await page.goto('bare/page');
  // A view would be sent with the whole of its buffer.
  for (const feed of Object.values<{ data }>(feeds)) feed.data = feed.data.slice();
  return page.evaluate(async (feeds) => {
    const ort = await import(new URL('ort.jspi.min.mjs', location.href).href);
    const session = await ort.InferenceSession.create('graph', { executionProviders: ['webgpu'] });
    const inputs = Object.entries<{ data; dims }>(feeds).map(([name, { data, dims }]) => [
      name,
      new ort.Tensor(data, dims),
    ]);
    let readBacks = 0;
    const { mapAsync } = GPUBuffer.prototype;
    GPUBuffer.prototype.mapAsync = function (...args) {
      readBacks++;
      return mapAsync.apply(this, args);
    };
    const [output] = Object.values<{ data }>(await session.run(Object.fromEntries(inputs)));
    return { values: [...output.data], readBacks };
  }, feeds);
}

test("one of Pangolin's networks agrees on WebGPU, where it is read back once, and WebAssembly", async ({
  page,
}) => {
  test.skip(!hasReference, 'The reference folder is absent.');
  test.slow();
  const file = readFileSync(referencePath('weights/pangolin/final.1.0.3.v2'));
  const network = { checkpoint: await readCheckpoint(file), head: 0, backend: 'webgpu' };
  const whole = wholeGraph(network, { keep: true });
  const feeds = wholeFeeds(BASES, ALL, { keep: true });
  const outputs = await createNodeRuntime()
    .session((backend) => wholeGraph({ ...network, backend }, { keep: true }))
    .run(feeds);
  const expected = [...splitKept(outputs.kept, BASES.length).track];
  expect(Math.max(...expected) - Math.min(...expected)).toBeGreaterThan(0.001);
  const { values, readBacks } = await onWebGpu(page, whole, feeds);
  // So a reference pass of the 12 networks takes 12.
  expect(readBacks).toBe(1);
  const kept = splitKept({ data: Float32Array.from(values), dims: [] }, BASES.length);
  expect(largestGap([...kept.track], expected)).toBeLessThan(1e-5);
  checkAgreement('Pangolin', { kept: { data: Float32Array.from(values), dims: [] } }, outputs);

  const range = { start: 5, end: 15 };
  const unchanged = coneFeeds(kept.activations, range, BASES.slice(5, 15));
  const cone = await onWebGpu(page, coneGraph(network), unchanged);
  expect(largestGap(cone.values, expected.slice(5, 15))).toBeLessThan(1e-5);
});
