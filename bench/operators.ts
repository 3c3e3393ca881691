// The operators that leave the GPU in each model: npx tsx bench/operators.ts [MODEL...]
// Placement needs only compiling, so a software adapter and seeded weights show it as well as any.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { cpuOperators, HEAVY, serveHarness } from '../e2e/harness/fixture.ts';
import { findChromium } from '../scripts/chromium.js';
import { CATALOGUE } from '../src/inference/models/catalogue.ts';
import { loadModel } from '../src/inference/models/load.ts';
import type { ModelInfo } from '../src/inference/models/types.ts';
import type { Runtime } from '../src/inference/runtime/types.ts';
import { referencePath } from '../test/reference.ts';
import { seededSafetensors } from '../test/seededWeights.ts';

const NOT_RUN = new Error('Graphs are only collected here.');

function fileOf({ origin, folder, unverified }: ModelInfo, name: string): Uint8Array {
  if (origin === 'bundled') return readFileSync(join('public/models', name));
  if (!unverified) return readFileSync(referencePath('weights', folder, name));
  const peer = JSON.parse(readFileSync(`src/inference/models/${folder}/peer.json`, 'utf8'));
  const { weights, config, vocabulary } = peer.full ?? peer;
  if (name.endsWith('.safetensors')) return seededSafetensors(weights);
  return Buffer.from(name.endsWith('.json') ? JSON.stringify(config) : vocabulary);
}

/** A model's graphs, less the repeats of a layer, which have the same size. */
async function* graphsOf(info: ModelInfo): AsyncGenerator<Uint8Array> {
  const graphs: Parameters<Runtime['session']>[0][] = [];
  const session: Runtime['session'] = (graph) => {
    graphs.push(graph);
    return { run: () => Promise.reject(NOT_RUN), release: async () => {} };
  };
  await loadModel({
    info,
    runtime: { backend: 'webgpu', session, stage: session },
    read: async (name) => fileOf(info, name),
    warn: () => {},
  }).catch((error) => error === NOT_RUN || Promise.reject(error));

  const sizes = new Set<number>();
  for (const graph of graphs) {
    const bytes = await graph('webgpu');
    if (!sizes.has(bytes.length)) yield bytes;
    sizes.add(bytes.length);
  }
}

const named = process.argv.slice(2);
const models = CATALOGUE.filter(({ id, folder }) =>
  named.length > 0 ? named.includes(id) : id === folder,
);
const harness = await serveHarness();
const browser = await chromium.launch({
  channel: 'chromium',
  executablePath: findChromium(),
  args: ['--enable-unsafe-webgpu'],
});
try {
  const page = await browser.newPage();
  await page.goto(harness.url);
  for (const info of models) {
    const lists: string[][] = [];
    for await (const graph of graphsOf(info)) {
      writeFileSync(join(harness.folder, 'graph.onnx'), graph);
      lists.push(await cpuOperators(page, 'graph.onnx'));
    }
    const operators = [...new Set(lists.flat())].sort();
    const heavy = operators.filter((name) => HEAVY.test(name));
    console.log(JSON.stringify({ model: info.id, graphs: lists.length, operators, heavy }));
    if (heavy.length > 0) process.exitCode = 1;
  }
} finally {
  await browser.close();
  await harness.close();
}
