import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from '@playwright/test';
import { seededSafetensors } from '../test/seededWeights.ts';
import { largestGap } from '../test/sequences.ts';
import { analyseOn, cpuOperators, HEAVY, sabotageWorkers, test } from './harness/fixture.ts';

// Short, because the software adapter is slow: a hairpin, then a donor site.
const SEQUENCE = 'GGGAGCUUCGGCUCCCAAGGUAAGUAUC';

/** Each network's result as one list of numbers. */
const NETWORKS = {
  reactivity: (value) => Object.values<number[]>(value).flat(),
  splice: ({ score, usage }) => [score, usage].flatMap(Object.values).flat(),
  structure: ({ probabilities: { i, j, p } }) => {
    const map = new Array(SEQUENCE.length ** 2).fill(0);
    p.forEach((value, k) => (map[i[k] * SEQUENCE.length + j[k]] = value));
    return map;
  },
};

for (const [analysis, numbersOf] of Object.entries(NETWORKS)) {
  test(`the ${analysis} network agrees on WebGPU, where inputs share a run, and WebAssembly`, async ({
    page,
    harnessUrl,
  }) => {
    test.slow();
    await sabotageWorkers(
      page,
      `self.readBacks = 0;
      const { mapAsync } = GPUBuffer.prototype;
      GPUBuffer.prototype.mapAsync = function (...args) {
        readBacks++;
        return mapAsync.apply(this, args);
      }`,
    );
    const sequences = [...'GAC'].map((base) => base + SEQUENCE.slice(1));
    const numbers: number[][] = [];
    for (const backend of ['wasm', 'webgpu']) {
      await page.goto(`${harnessUrl}?backend=${backend}`);
      const results = await Promise.all(sequences.map((each) => analyseOn(page, analysis, each)));
      expect(results[0].status.backend).toBe(backend);
      expect(results[0].model.id).toBe(`ribolens-${analysis}`);
      numbers.unshift(results.flatMap(({ value }) => numbersOf(value)));
    }
    // Alone, after the self-test, each would be read back once, and again for splicing's second stage
    // or structure's list of candidates.
    const alone = 1 + sequences.length * (analysis === 'reactivity' ? 1 : 2);
    expect(await page.workers().at(-1).evaluate('readBacks')).toBeLessThan(alone);
    const [gpu, cpu] = numbers;
    // A pair at the probability floor may be listed by one backend and left out by the other.
    const listed = gpu.map((value, k) =>
      value * cpu[k] === 0 && value + cpu[k] < 0.0011 ? cpu[k] : value,
    );
    expect(Math.max(...cpu)).toBeGreaterThan(0.01);
    expect(largestGap(analysis === 'structure' ? listed : gpu, cpu)).toBeLessThan(1e-3);
  });

  test(`no heavy operator of the ${analysis} network leaves the GPU`, async ({
    page,
    harnessUrl,
  }) => {
    await page.goto(harnessUrl);
    for (const graph of analysis === 'splice' ? ['splice', 'splice-far'] : [analysis]) {
      const operators = await cpuOperators(page, `models/ribolens-${graph}.onnx`);
      expect(operators.filter((name) => HEAVY.test(name))).toEqual([]);
    }
  });
}

test('a software adapter is passed over for WebAssembly with threads', async ({
  page,
  harnessUrl,
}) => {
  await sabotageWorkers(
    page,
    `Object.defineProperty(GPUAdapterInfo.prototype, 'isFallbackAdapter', { value: true });
     Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })`,
  );
  await page.goto(harnessUrl);
  const { status } = await analyseOn(page, 'splice', SEQUENCE);
  expect(status).toMatchObject({ backend: 'wasm', threads: 2, fellBack: false });
  // The job's worker, and one more thread.
  expect(page.workers()).toHaveLength(2);
});

test('a real GPU is used without being asked for', async ({ page, harnessUrl }) => {
  await sabotageWorkers(
    page,
    `Object.defineProperty(GPUAdapterInfo.prototype, 'isFallbackAdapter', { value: false })`,
  );
  await page.goto(harnessUrl);
  await page.evaluate(() => window.harness.client.modelJobs.run('warmUp', []));
  await page.waitForFunction(() => window.harness.client.backendStatus().backend === 'webgpu');
});

/** Breaks the GPU once it has passed its self-test, whose result is the first to be read back. */
const afterSelfTest = (script: string) => `
  const read = GPUBuffer.prototype.mapAsync;
  GPUBuffer.prototype.mapAsync = function (...args) {
    GPUBuffer.prototype.mapAsync = read;
    ${script};
    return read.apply(this, args);
  }`;

const FAULTS = {
  'is missing': `delete WorkerNavigator.prototype.gpu`,
  'gives no device': `GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error('No.'))`,
  'computes nothing, without any error': `GPUComputePassEncoder.prototype.dispatchWorkgroups = () => {}`,
  'fails at the first run': afterSelfTest(`
    GPUComputePassEncoder.prototype.dispatchWorkgroups = () => { throw new Error('No.'); }`),
  'rejects its commands without throwing': afterSelfTest(`
    const dispatch = GPUComputePassEncoder.prototype.dispatchWorkgroups;
    GPUComputePassEncoder.prototype.dispatchWorkgroups = function () { dispatch.call(this, 1e9); }`),
  'loses its device during a run': afterSelfTest(`
    const create = GPUDevice.prototype.createCommandEncoder;
    let device;
    GPUDevice.prototype.createCommandEncoder = function (...args) {
      return create.apply((device = this), args);
    };
    GPUComputePassEncoder.prototype.dispatchWorkgroups = () => device.destroy()`),
};

let healthy: unknown;

for (const [fault, script] of Object.entries(FAULTS)) {
  test(`when WebGPU ${fault}, the job runs on WebAssembly and says so`, async ({
    page,
    harnessUrl,
  }) => {
    if (!healthy) {
      await page.goto(`${harnessUrl}?backend=wasm`);
      healthy = (await analyseOn(page, 'splice', SEQUENCE)).value;
    }
    await sabotageWorkers(page, script);
    await page.goto(`${harnessUrl}?backend=webgpu`);
    const { value, status } = await analyseOn(page, 'splice', SEQUENCE);
    expect(value).toEqual(healthy);
    expect(status).toMatchObject({ backend: 'wasm', fellBack: true });
    expect(status.note).toContain('WebGPU');
    expect(status.note.includes('self-test')).toBe(fault.startsWith('computes nothing'));
  });
}

test('the page names the backend that took over from a failing GPU', async ({ page }) => {
  await sabotageWorkers(page, FAULTS['fails at the first run']);
  await page.goto('/?backend=webgpu');
  await page.getByRole('textbox', { name: 'Sequence' }).fill(SEQUENCE);
  await page.getByRole('button', { name: 'Analyse' }).click();
  await expect(page.getByRole('figure', { name: 'Contact map' })).toBeVisible();
  await expect(page.getByRole('status', { name: 'Backend' })).toHaveText('WebAssembly');
  await expect(page.getByText('rerun on WebAssembly')).toBeVisible();
});

test('a model in stages is read back once, compiled once, and survives a GPU lost between two', async ({
  page,
  harnessUrl,
}) => {
  const { small, sequence, stride } = JSON.parse(
    readFileSync('src/inference/models/rnaernie/peer.json', 'utf8'),
  );
  const files = {
    'model.safetensors': Buffer.from(seededSafetensors(small.weights)),
    'config.json': JSON.stringify(small.config),
    'vocab.txt': small.vocabulary,
  };
  await page
    .context()
    .route('**/weights/rnaernie/*', (route) =>
      route.fulfill({ body: files[basename(route.request().url())] }),
    );
  await sabotageWorkers(
    page,
    `self.calls = [];
    for (const [{ prototype }, name] of [[GPUBuffer, 'mapAsync'], [GPUDevice, 'createShaderModule']]) {
      const original = prototype[name];
      prototype[name] = function (...args) {
        if (name === 'createShaderModule') self.device = this;
        calls.push(name);
        return original.apply(this, args);
      };
    }`,
  );
  await page.goto(`${harnessUrl}?backend=webgpu`);
  async function embed() {
    const { value, status } = await analyseOn(page, 'embedding', sequence, 'rnaernie');
    const sampled = value.mean.filter((_, index) => index % stride === 0);
    expect(largestGap(sampled, small.mean)).toBeLessThan(1e-4);
    return status.backend;
  }

  expect(await embed()).toBe('webgpu');
  const [worker] = page.workers();
  await worker.evaluate('calls.length = 0');
  expect(await embed()).toBe('webgpu');
  expect(await worker.evaluate('calls')).toEqual(['mapAsync']);

  await worker.evaluate(`{
    const done = GPUQueue.prototype.onSubmittedWorkDone;
    GPUQueue.prototype.onSubmittedWorkDone = function () {
      return done.call(this).then(() => device.destroy());
    };
  }`);
  expect(await embed()).toBe('wasm');
  expect(page.workers()).toContain(worker);
});
