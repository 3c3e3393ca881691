import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test as base, type ConsoleMessage, type Page } from '@playwright/test';
import { build } from 'vite';
import { listen } from '../../src/cli/server/listen.ts';
import { createAppServer } from '../../src/cli/server/server.ts';

const repository = resolve(import.meta.dirname, '../..');

export async function serveHarness() {
  const app = await mkdtemp(join(tmpdir(), 'ribolens-harness-'));
  await build({
    configFile: join(repository, 'vite.config.ts'),
    root: import.meta.dirname,
    publicDir: join(repository, 'public'),
    // The app's plan of chunks names modules that this page lacks.
    build: { outDir: app, rolldownOptions: { output: { codeSplitting: true } } },
    logLevel: 'error',
  });
  const server = createAppServer({ app });
  return {
    folder: app,
    url: await listen(server, 0),
    async close() {
      server.close().closeAllConnections();
      await rm(app, { recursive: true });
    },
  };
}

/**
 * `harnessUrl` is a bare page that exposes the worker client as `window.harness`. It is built and
 * served like the app, so the app itself needs no test hooks.
 */
export const test = base.extend<object, { harnessUrl: string }>({
  harnessUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
    async ({}, provide) => {
      const { url, close } = await serveHarness();
      await provide(url);
      await close();
    },
    { scope: 'worker', timeout: 300_000 },
  ],
});

/** Runs `script` in each job worker before the worker's own code, to break something there. */
export async function sabotageWorkers(page: Page, script: string): Promise<void> {
  await page.context().route(/\/assets\/worker-[^/]*\.js$/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${script};\n${await response.text()}` });
  });
}

/** The worker that runs a harness page's jobs, and not one of onnxruntime's threads. */
export const jobWorker = (page: Page) =>
  page.workers().findLast((worker) => worker.url().includes('/assets/worker-'));

/** Call it before the page opens. Each call of its result gives the counts since the last. */
export async function countGpuCalls(page: Page) {
  await sabotageWorkers(
    page,
    `self.counts = { dispatches: 0, pipelines: 0, readBacks: 0 };
    for (const [{ prototype }, name, count] of [
      [GPUComputePassEncoder, 'dispatchWorkgroups', 'dispatches'],
      [GPUDevice, 'createComputePipeline', 'pipelines'],
      [GPUDevice, 'createComputePipelineAsync', 'pipelines'],
      [GPUBuffer, 'mapAsync', 'readBacks'],
    ]) {
      const original = prototype[name];
      prototype[name] = function (...args) {
        counts[count]++;
        return original.apply(this, args);
      };
    }`,
  );
  return () =>
    jobWorker(page).evaluate<Record<'dispatches' | 'pipelines' | 'readBacks', number>>(
      `[counts, (counts = { dispatches: 0, pipelines: 0, readBacks: 0 })][0]`,
    );
}

/** Analyses a sequence on an open harness page. */
export function analyseOn(page: Page, analysis: string, sequence: string, model?: string) {
  return page.evaluate(
    async ({ analysis, sequence, model }) => {
      const { client, request, plain } = window.harness;
      const result = await client.analyse(request(analysis as never, sequence, model));
      return { ...plain(result), status: client.backendStatus() };
    },
    { analysis, sequence, model },
  );
}

/** Operators that must not leave the GPU. */
export const HEAVY =
  /Conv|MatMul|Gemm|Einsum|Attention|Softmax|Norm|Pool|LSTM|Relu|Elu|Gelu|Erf|Sigmoid|Tanh|Transpose|Pad|Reduce(?!Prod)/;

/** The operators that onnxruntime keeps on the CPU when it is asked to run a graph on WebGPU. */
export async function cpuOperators(page: Page, graph: string): Promise<string[]> {
  const lines: string[] = [];
  const record = (message: ConsoleMessage) => lines.push(message.text());
  page.on('console', record);
  await page.evaluate((graph) => window.harness.logPlacements(graph), graph);
  page.off('console', record);

  const placed: Record<string, string[]> = {};
  let provider = '';
  for (const line of lines.filter((line) => line.includes('VerifyEachNodeIsAssignedToAnEp'))) {
    const heading = /placed on \[(\w+)\]/.exec(line);
    if (heading) placed[(provider = heading[1])] = [];
    else placed[provider]?.push(/\]\s+(\w+) \(/.exec(line)?.[1] ?? line);
  }
  if (!placed.WebGpuExecutionProvider) throw new Error('No node was placed on WebGPU.');
  return [...new Set(placed.CPUExecutionProvider)];
}
