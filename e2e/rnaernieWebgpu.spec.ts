import { rmSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { listen } from '../src/cli/server/listen.ts';
import { createAppServer } from '../src/cli/server/server.ts';
import { peerOf, weightsFolder } from '../test/seededModels.ts';
import { largestGap } from '../test/sequences.ts';
import { serveHarness } from './harness/fixture.ts';

let url: string;
let close: () => Promise<void>;

test.beforeAll(async () => {
  const harness = await serveHarness();
  const weights = weightsFolder(['rnaernie']);
  const server = createAppServer({ app: harness.folder, weights });
  url = `${await listen(server, 0)}?backend=webgpu`;
  close = () => {
    server.close().closeAllConnections();
    rmSync(weights, { recursive: true });
    return harness.close();
  };
});
test.afterAll(() => close());
test.beforeEach(({ page }) => page.goto(url));

test('RNAErnie equals its peer on WebGPU', async ({ page }) => {
  const { sequence, masked, stride, small } = peerOf('rnaernie');
  const { value, backend } = await page.evaluate(
    async ({ sequence, masked }) => {
      const { client, request, plain } = window.harness;
      const asked = { ...request('embedding', sequence, 'rnaernie'), options: { masked } };
      return { ...plain(await client.analyse(asked)), ...client.backendStatus() };
    },
    { sequence, masked },
  );
  expect(backend).toBe('webgpu');
  const sampled = value.perBase.filter((_, k) => k % stride === 0);
  expect(largestGap(sampled, small.perBase)).toBeLessThan(1e-4);
  const filled = value.filled.flatMap(({ probabilities }) => probabilities);
  expect(largestGap(filled, small.fill)).toBeLessThan(1e-4);
});
