import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from '@playwright/test';
import { seededSafetensors } from '../test/seededWeights.ts';
import { largestGap } from '../test/sequences.ts';
import { analyseOn, jobWorker, sabotageWorkers, test } from './harness/fixture.ts';

// Short, because the software adapter is slow: a hairpin, then a donor site.
const SEQUENCE = 'GGGAGCUUCGGCUCCCAAGGUAAGUAUC';

const spliceNumbers = ({ score, usage }): number[] => [score, usage].flatMap(Object.values).flat();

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

const REAL_GPU = `Object.defineProperty(GPUAdapterInfo.prototype, 'isFallbackAdapter', { value: false })`;

test('a GPU is tried only after much work, and what is measured is remembered', async ({
  page,
  context,
  harnessUrl,
}) => {
  test.slow();
  const runtimes: string[] = [];
  context.on(
    'request',
    (request) => /jspi.*wasm/.test(request.url()) && runtimes.push(request.url()),
  );
  await sabotageWorkers(page, REAL_GPU);
  await page.goto(harnessUrl);
  const first = await analyseOn(page, 'splice', SEQUENCE.repeat(3));
  await page.waitForFunction(() => window.harness.client.backendStatus().adapter);
  expect([first.status.backend, runtimes]).toEqual(['wasm', []]);

  // From here on, each run seems to take a thousand times as long.
  await jobWorker(page).evaluate(`{
    const now = performance.now.bind(performance);
    performance.now = () => 1000 * now();
  }`);
  const records = () =>
    page.evaluate(() =>
      Object.values(JSON.parse(localStorage['ribolens.backendRecords'])).flatMap(Object.values),
    );
  const results: number[][] = [];
  await expect(async () => {
    const { value } = await analyseOn(page, 'splice', SEQUENCE);
    results.push(spliceNumbers(value));
    expect((await records()).map(({ checked }) => checked > 0)).toEqual([true, true]);
    expect(Object.values((await records())[0].bySize)[0]).toMatchObject({ webgpu: { runs: 3 } });
  }).toPass({ intervals: [500], timeout: 150_000 });
  for (const result of results) expect(largestGap(result, results[0])).toBeLessThan(1e-4);
  expect(runtimes).toHaveLength(1);

  // The check holds for the adapter, so a later visit that forces the GPU does not repeat it.
  const requests: string[] = [];
  context.on('request', (request) => requests.push(request.url()));
  await page.goto(`${harnessUrl}?backend=webgpu`);
  expect((await analyseOn(page, 'splice', SEQUENCE)).status.backend).toBe('webgpu');
  expect(requests.filter((url) => /threaded-.*\.wasm/.test(url))).toEqual([]);
});

test('an old browser, without `adapter.info` or JSPI, gets the other runtime in parts', async ({
  page,
  context,
  harnessUrl,
}) => {
  const files: string[] = [];
  context.on('request', (request) => files.push(request.url()));
  await sabotageWorkers(page, 'delete WebAssembly.Suspending; delete GPUAdapter.prototype.info');
  await page.goto(`${harnessUrl}?backend=webgpu`);
  expect((await analyseOn(page, 'splice', SEQUENCE)).status.backend).toBe('webgpu');
  expect(files.join().match(/jspi|part\d/g)).toEqual(['part1', 'part2']);
});

test('the choice of backend in Settings takes effect and is kept', async ({ page }) => {
  const backend = page.getByRole('status', { name: 'Backend' });
  await page.goto('./');
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('radio', { name: 'GPU' }).check();
  await expect(backend).toHaveText('WebGPU');
  await page.reload();
  await expect(backend).toHaveText('WebGPU');
  await page.goto('./?backend=wasm');
  await expect(backend).toHaveText('WebAssembly');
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
  'passes its self-test, then computes nothing': afterSelfTest(`
    GPUComputePassEncoder.prototype.dispatchWorkgroups = () => {}`),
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
    if (fault.startsWith('passes')) expect(status.note).toContain('other numbers');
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
  const worker = jobWorker(page);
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
