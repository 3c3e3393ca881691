import { expect, test, vi } from 'vitest';
import type { Executor } from './executor.ts';
import { createRuntime } from './runtime.ts';

const feeds = (...values: number[]) => ({
  x: { data: Float32Array.from(values), dims: [values.length] },
});

/** Answers with its input, under its own name. No engine takes a negative number. */
function fakeEngine(name: string, broken = false) {
  const state = { active: 0, mostActive: 0, compiled: 0, released: 0 };
  const executor: Executor = {
    backend: name === 'gpu' ? 'webgpu' : 'wasm',
    async compile() {
      state.compiled++;
      return {
        async run({ x }) {
          state.mostActive = Math.max(state.mostActive, ++state.active);
          await new Promise((resolve) => setTimeout(resolve, 1));
          state.active--;
          if (broken || x.data[0] < 0) throw new Error(`${name} failed`);
          return { [name]: { data: Float32Array.from(x.data), dims: x.dims } };
        },
        release: async () => void state.released++,
      };
    },
  };
  return { state, start: vi.fn(async () => executor) };
}

function withGpu(broken = false) {
  const [cpu, gpu, onFailure] = [fakeEngine('cpu'), fakeEngine('gpu', broken), vi.fn()];
  const runtime = createRuntime(cpu.start, { start: gpu.start, maxTensorBytes: 8, onFailure });
  return { cpu, gpu, onFailure, runtime, session: runtime.session(() => new Uint8Array()) };
}

test('runs go one at a time, and a failure does not affect the next', async () => {
  const cpu = fakeEngine('cpu');
  const runtime = createRuntime(cpu.start);
  const sessions = [0, 1].map(() => runtime.session(() => new Uint8Array()));
  const runs = [1, -1, 3, 4].map((value, k) => sessions[k % 2].run(feeds(value)));
  const outcomes = runs.map((run) => run.then(({ cpu }) => cpu.data[0], String));
  expect(await Promise.all(outcomes)).toEqual([1, 'Error: cpu failed', 3, 4]);
  expect(cpu.state).toMatchObject({ mostActive: 1, compiled: 2 });
});

test('WebAssembly is not loaded while the GPU works', async () => {
  const { cpu, session } = withGpu();
  expect(await session.run(feeds(1))).toHaveProperty('gpu');
  expect(cpu.start).not.toHaveBeenCalled();
});

test('a run that fails on the GPU is rerun on WebAssembly, which is reported once', async () => {
  const { runtime, session, onFailure } = withGpu(true);
  const results = await Promise.all([session.run(feeds(1)), session.run(feeds(2))]);
  expect(results.map(({ cpu }) => cpu.data[0])).toEqual([1, 2]);
  expect(onFailure).toHaveBeenCalledOnce();
  expect(runtime.backend).toBe('wasm');
});

test('a graph is built for the backend that is about to run it', async () => {
  const graph = vi.fn(() => new Uint8Array());
  await withGpu(true).runtime.session(graph).run(feeds(1));
  expect(graph.mock.calls).toEqual([['webgpu'], ['wasm']]);
});

test('input that no backend takes is not blamed on the GPU', async () => {
  const { session, onFailure } = withGpu();
  await expect(session.run(feeds(-1))).rejects.toThrow('cpu failed');
  expect(await session.run(feeds(1))).toHaveProperty('gpu');
  expect(onFailure).not.toHaveBeenCalled();
});

test("a tensor over the GPU's limit moves that run alone to WebAssembly", async () => {
  const { cpu, gpu, session } = withGpu();
  expect(await session.run(feeds(1), { largestTensorBytes: 9 })).toHaveProperty('cpu');
  expect(await session.run(feeds(1, 2, 3))).toHaveProperty('cpu');
  expect(gpu.state.compiled).toBe(0);
  expect(await session.run(feeds(1), { largestTensorBytes: 8 })).toHaveProperty('gpu');
  await session.release();
  expect([cpu.state.released, gpu.state.released]).toEqual([1, 1]);
});
