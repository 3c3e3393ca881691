// What one run of an ONNX file costs on WebGPU, shader by shader:
//   npx tsx bench/dispatches.ts FILE [AXIS=SIZE...]
// An axis that is not named has size 1 if it is `batch`, and otherwise 76. Inputs are zeros, and the
// shaders are replaced by empty ones, so it is quick on a software adapter.
import { basename, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { findChromium } from '../scripts/chromium.js';

const RUNTIME = resolve(import.meta.dirname, '../node_modules/onnxruntime-web/dist');

const [file, ...axes] = process.argv.slice(2);
const sizes = Object.fromEntries(axes.map((axis) => axis.split('='))) as Record<string, string>;

/** Runs in the page. It is text, since the TypeScript loader would add its own helpers to it. */
const COUNT = `(async () => {
  const counts = { dispatches: 0, pipelines: 0, readBacks: 0 };
  const before = ({ prototype }, name, listen) => {
    const original = prototype[name];
    prototype[name] = function (...args) {
      listen(...args);
      return original.apply(this, args);
    };
  };
  const compile = () => counts.pipelines++;
  before(GPUDevice, 'createShaderModule', (source) => {
    source.code = source.code.replace(/(fn main\\([^{]*\\{)/, '$1 return;');
  });
  before(GPUDevice, 'createComputePipeline', compile);
  before(GPUDevice, 'createComputePipelineAsync', compile);
  before(GPUBuffer, 'mapAsync', () => counts.readBacks++);
  GPUComputePassEncoder.prototype.dispatchWorkgroups = () => counts.dispatches++;

  const ort = await import('./ort.jspi.min.mjs');
  ort.env.logLevel = 'info';
  // Like the app's, it has no optional feature.
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const options = { executionProviders: [{ name: 'webgpu', device }], logSeverityLevel: 1 };
  const session = await ort.InferenceSession.create('graph', options);
  const sizes = { batch: 1, ...${JSON.stringify(sizes)} };
  const arrays = { float32: Float32Array, int32: Int32Array, int64: BigInt64Array };
  const feeds = session.inputMetadata.map(({ name, type, shape }) => {
    const dims = shape.map((size) => (typeof size === 'number' ? size : Number(sizes[size] ?? 76)));
    return [name, new ort.Tensor(new arrays[type](dims.reduce((a, b) => a * b, 1)), dims)];
  });
  await session.run(Object.fromEntries(feeds), { logSeverityLevel: 1 });
  return counts;
})()`;

const browser = await chromium.launch({
  channel: 'chromium',
  executablePath: findChromium(),
  args: ['--enable-unsafe-webgpu'],
});
try {
  const page = await browser.newPage();
  // Every request is answered here. WebGPU needs only that the address be a secure one.
  await page.route('**/*', (route) => {
    const name = basename(route.request().url());
    if (name === 'page') return route.fulfill({ contentType: 'text/html', body: '' });
    if (name === 'graph') return route.fulfill({ path: file });
    return name.startsWith('ort') ? route.fulfill({ path: resolve(RUNTIME, name) }) : route.abort();
  });
  await page.goto('http://localhost/page');
  const shaders = new Map<string, number>();
  page.on('console', (message) => {
    const key = /Starting program "([^"]*)"/.exec(message.text())?.[1];
    if (key) shaders.set(key, (shaders.get(key) ?? 0) + 1);
  });
  const counts = await page.evaluate(COUNT);
  for (const [key, dispatches] of shaders) console.log(`${dispatches}\t${key.slice(0, 110)}`);
  console.log(counts);
} finally {
  await browser.close();
}
