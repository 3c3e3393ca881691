import { expect, type Page } from '@playwright/test';
import { largestGap } from '../test/sequences.ts';
import { TRNA } from './app.ts';
import { analyseOn, countGpuCalls, cpuOperators, HEAVY, test } from './harness/fixture.ts';

/** For a tRNA. docs/development/webgpu.md quotes these, so a change here changes that page too. */
const COUNTS = {
  reactivity: { dispatches: 123, readBacks: 1 },
  structure: { dispatches: 281, readBacks: 3 },
  splice: { dispatches: 133, readBacks: 2 },
};
const PIPELINES = 89;

/** Short, because the software adapter is slow: a hairpin, then a donor site. */
const BATCH = [...'GAC'].map((base) => `${base}GGAGCUUCGGCUCCCAAGGUAAGUAUC`);

/** Each network's result as one list of numbers. */
const NUMBERS = {
  reactivity: (value) => Object.values<number[]>(value).flat(),
  structure: ({ probabilities: { i, j, p } }) => {
    const map = new Array(TRNA.length ** 2).fill(0);
    p.forEach((value, k) => (map[i[k] * TRNA.length + j[k]] = value));
    return map;
  },
  splice: ({ score, usage }) => [score, usage].flatMap(Object.values).flat(),
};
const ANALYSES = Object.keys(NUMBERS);
/** These take inputs of one length in one run. */
const BATCHED = ['reactivity', 'splice'];

async function numbersOn(page: Page, backend: string, analysis: string, sequences: string[]) {
  const results = await Promise.all(sequences.map((each) => analyseOn(page, analysis, each)));
  for (const { status, model } of results) {
    expect([status.backend, model.id], status.fault).toEqual([backend, `ribolens-${analysis}`]);
  }
  return results.flatMap(({ value }): number[] => NUMBERS[analysis](value));
}

test('on WebGPU, the bundled networks agree with WebAssembly and keep to their counts', async ({
  page,
  harnessUrl,
}) => {
  test.slow();
  const taken = await countGpuCalls(page);
  await page.goto(`${harnessUrl}?backend=wasm`);
  const [alone, together]: Record<string, number[]>[] = [{}, {}];
  for (const analysis of ANALYSES) {
    alone[analysis] = await numbersOn(page, 'wasm', analysis, [TRNA]);
    expect(Math.max(...alone[analysis])).toBeGreaterThan(0.001);
  }
  for (const analysis of BATCHED)
    together[analysis] = await numbersOn(page, 'wasm', analysis, BATCH);

  await page.goto(`${harnessUrl}?backend=webgpu`);
  for (const analysis of ANALYSES) {
    const [gpu, cpu] = [await numbersOn(page, 'webgpu', analysis, [TRNA]), alone[analysis]];
    // A pair at the probability floor may be listed by one backend and left out by the other.
    const listed = gpu.map((value, k) =>
      value * cpu[k] === 0 && value + cpu[k] < 0.0011 ? cpu[k] : value,
    );
    expect(largestGap(analysis === 'structure' ? listed : gpu, cpu)).toBeLessThan(1e-4);
  }
  expect.soft((await taken()).pipelines, 'pipelines, with the self-test').toBe(PIPELINES);

  for (const analysis of ANALYSES) {
    await numbersOn(page, 'webgpu', analysis, [TRNA]);
    expect.soft(await taken(), analysis).toEqual({ ...COUNTS[analysis], pipelines: 0 });
  }

  for (const analysis of BATCHED) {
    const gpu = await numbersOn(page, 'webgpu', analysis, BATCH);
    expect(largestGap(gpu, together[analysis])).toBeLessThan(1e-4);
    expect((await taken()).readBacks).toBeLessThan(BATCH.length * COUNTS[analysis].readBacks);
  }
});

test('no heavy operator of a bundled network leaves the GPU', async ({ page, harnessUrl }) => {
  await page.goto(harnessUrl);
  for (const graph of [...ANALYSES, 'splice-far']) {
    const operators = await cpuOperators(page, `models/ribolens-${graph}.onnx`);
    expect(
      operators.filter((name) => HEAVY.test(name)),
      graph,
    ).toEqual([]);
  }
});
