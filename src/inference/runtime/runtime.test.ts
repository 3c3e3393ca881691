import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { describeAdapter } from './adapter.ts';
import { BackendMismatch, checkAgreement } from './agreement.ts';
import { RunHistory } from './history.ts';
import { createRuntime } from './runtime.ts';

const feeds = (...values: number[]) => ({
  x: { data: Float32Array.from(values), dims: [values.length] },
});
const sized = (size: number) => feeds(...Array(size).fill(1));
const graph = () => new Uint8Array();
const idle = () => new Promise((resolve) => setTimeout(resolve, 5));

let clock = 0;
beforeEach(() => void vi.spyOn(performance, 'now').mockImplementation(() => clock));
afterEach(() => void vi.restoreAllMocks());

/** Answers with its input plus `error`, after `cost` on the clock. It takes no negative number. */
function fakeEngine(backend: string, log: string[], cost = (_size: number) => 0) {
  const state = { active: 0, mostActive: 0, compiled: 0, released: 0, broken: false, error: 0 };
  const executor = {
    backend,
    download: async ({ held, dims }) => ({ data: held, dims }),
    async compile(_bytes, { keepOnGpu } = {}) {
      state.compiled++;
      return {
        async run({ x }) {
          state.mostActive = Math.max(state.mostActive, ++state.active);
          await Promise.resolve();
          state.active--;
          const input = x.data ?? x.held;
          if (state.broken || input[0] < 0) throw new Error(`${backend} failed`);
          log.push(backend);
          clock += cost(input.length);
          const data = input.map((value) => value + state.error);
          const kept = { location: 'gpu-buffer', held: data, dims: x.dims, dispose() {} };
          return { x: keepOnGpu && backend === 'webgpu' ? kept : { data, dims: x.dims } };
        },
        release: async () => void state.released++,
      };
    },
  };
  return { state, start: vi.fn(async () => executor) };
}

/** WebAssembly takes 10 ms a value, and the GPU 100 ms at any size, as in Firefox. */
function withGpu({ forced = true, records = {}, maxTensorBytes = 1e6 } = {}) {
  const log: string[] = [];
  const cpu = fakeEngine('wasm', log, (size) => 10 * size);
  const gpu = fakeEngine('webgpu', log, () => 100);
  const [onFailure, onSwitch] = [vi.fn(), vi.fn()];
  const runtime = createRuntime(cpu.start, {
    ...{ start: gpu.start, forced, maxTensorBytes, maxStorageBuffers: 8, onFailure, onSwitch },
    history: new RunHistory(records),
  });
  const session = runtime.session(graph, 'model');
  /** Who served each of so many runs, leaving out work in the background. */
  async function served(size: number, count = 1, options?) {
    const backends = [];
    for (let k = 0; k < count; k++) {
      log.length = 0;
      await session.run(sized(size), options);
      backends.push(log[0]);
      await idle();
    }
    return backends;
  }
  return { cpu, gpu, log, onFailure, onSwitch, runtime, session, served, records };
}

test('runs go one at a time, and a failure does not affect the next', async () => {
  const cpu = fakeEngine('wasm', []);
  const runtime = createRuntime(cpu.start);
  const sessions = [0, 1].map(() => runtime.session(graph));
  const runs = [1, -1, 3, 4].map((value, k) => sessions[k % 2].run(feeds(value)));
  const outcomes = runs.map((run) => run.then(({ x }) => x.data[0], String));
  expect(await Promise.all(outcomes)).toEqual([1, 'Error: wasm failed', 3, 4]);
  expect(cpu.state).toMatchObject({ mostActive: 1, compiled: 2 });
});

describe('with WebGPU forced', () => {
  test("a graph's first run is compared with WebAssembly, once for the adapter", async () => {
    const { session, log, records } = withGpu();
    await session.run(feeds(1));
    await session.run(feeds(2));
    expect(log).toEqual(['wasm', 'webgpu', 'webgpu']);

    const later = withGpu({ records });
    expect(await later.served(1)).toEqual(['webgpu']);
    expect(later.cpu.start).not.toHaveBeenCalled();
  });

  test.each(['session', 'stage'])('a %s never gives a wrong number from the GPU', async (kind) => {
    const { gpu, runtime, onFailure, records } = withGpu();
    gpu.state.error = 0.01;
    expect((await runtime[kind](graph, 'model').run(feeds(1))).x.data[0]).toBe(1);
    expect(onFailure.mock.calls).toEqual([[expect.any(BackendMismatch), true]]);
    expect(runtime.backend).toBe('wasm');
    expect(records['model'].checked).toBe(0);
  });

  test.each(['model', undefined])('a much larger input to %s is compared again', async (name) => {
    const { runtime, gpu, log, onFailure } = withGpu();
    const session = runtime.session(graph, name);
    for (const size of [2, 8, 9, 36]) await session.run(sized(size));
    expect(log.join()).toBe('wasm,webgpu,webgpu,wasm,webgpu,webgpu');

    gpu.state.error = 0.01;
    expect((await session.run(sized(37))).x.data[0]).toBe(1);
    expect(onFailure).toHaveBeenCalledOnce();
  });

  test('a run that fails on the GPU is rerun on WebAssembly, which is reported once', async () => {
    const { gpu, runtime, session, onFailure } = withGpu();
    await session.run(feeds(1));
    gpu.state.broken = true;
    const results = await Promise.all([session.run(feeds(1)), session.run(feeds(2))]);
    expect(results.map(({ x }) => x.data[0])).toEqual([1, 2]);
    expect(onFailure).toHaveBeenCalledOnce();
    expect(runtime.backend).toBe('wasm');
  });

  test('a graph is built for the backend that is about to run it', async () => {
    const source = vi.fn(graph);
    await withGpu().runtime.session(source).run(feeds(1));
    expect(source.mock.calls).toEqual([['wasm'], ['webgpu']]);
  });

  test('input that no backend takes is not blamed on the GPU', async () => {
    const { session, served, onFailure } = withGpu();
    for (let round = 0; round < 2; round++) {
      await expect(session.run(feeds(-1))).rejects.toThrow('wasm failed');
      await session.run(feeds(1));
    }
    expect(await served(1)).toEqual(['webgpu']);
    expect(onFailure).not.toHaveBeenCalled();
  });

  test("a run over the GPU's limits moves alone to WebAssembly", async () => {
    const { cpu, gpu, session, served } = withGpu({ maxTensorBytes: 8 });
    await served(1);
    expect(await served(1, 1, { largestTensorBytes: 9 })).toEqual(['wasm']);
    expect(await served(1, 1, { storageBuffers: 10 })).toEqual(['wasm']);
    expect(await served(3)).toEqual(['wasm']);
    expect(await served(1, 1, { largestTensorBytes: 8 })).toEqual(['webgpu']);
    await session.release();
    expect([cpu.state.released, gpu.state.released]).toEqual([cpu.state.compiled, 1]);
  });

  test('a stage that must use WebAssembly reads back its input', async () => {
    const { runtime, session } = withGpu({ records: { first: { checked: true, bySize: {} } } });
    const kept = await runtime.stage(graph, 'first').run(feeds(7));
    expect(kept.x).toHaveProperty('location');
    expect((await session.run(kept, { storageBuffers: 10 })).x.data[0]).toBe(7);
  });
});

describe('left to choose', () => {
  test('the GPU is not started for a little work, nor for any amount of quick runs', async () => {
    const { gpu, served } = withGpu({ forced: false });
    expect(new Set([...(await served(7, 10)), ...(await served(1, 100))])).toEqual(
      new Set(['wasm']),
    );
    expect(gpu.start).not.toHaveBeenCalled();
  });

  test('each size goes where it is quicker, and the next visit remembers', async () => {
    const { served, records, onSwitch } = withGpu({ forced: false });
    expect(await served(100, 4)).toEqual(['wasm', 'wasm', 'webgpu', 'webgpu']);
    expect(onSwitch.mock.calls).toEqual([['webgpu']]);
    expect((await served(7, 7)).join()).toBe('wasm,wasm,webgpu,webgpu,webgpu,wasm,wasm');
    expect([...(await served(400)), ...(await served(3, 4))]).toEqual([
      'webgpu',
      ...Array(4).fill('wasm'),
    ]);

    const later = withGpu({ forced: false, records: JSON.parse(JSON.stringify(records)) });
    expect(new Set(await later.served(7, 40))).toEqual(new Set(['wasm']));
    expect(later.gpu.start).not.toHaveBeenCalled();
    expect(await later.served(100, 2)).toEqual(['wasm', 'webgpu']);
  });

  test('no run waits for a GPU that is slow to start', async () => {
    const { gpu, session, served } = withGpu({ forced: false });
    gpu.start.mockReturnValue(new Promise(() => {}));
    expect(await served(300, 3)).toEqual(['wasm', 'wasm', 'wasm']);
    expect(gpu.start).toHaveBeenCalledOnce();
    await session.release();
  });

  test('a GPU that disagrees is given no job', async () => {
    const { gpu, served, onFailure } = withGpu({ forced: false });
    gpu.state.error = 0.01;
    expect(await served(300, 3)).toEqual(['wasm', 'wasm', 'wasm']);
    expect(onFailure.mock.calls).toEqual([[expect.any(BackendMismatch), false]]);
  });

  test("a caller that changes its result does not spoil the GPU's check", async () => {
    const { session, served, onFailure } = withGpu({ forced: false });
    (await session.run(sized(300))).x.data.fill(0);
    await idle();
    expect(await served(300)).toEqual(['webgpu']);
    expect(onFailure).not.toHaveBeenCalled();
  });
});

test.each([
  [[1000, 1], [1000.1, 1.1], true],
  [[-Infinity, NaN], [-Infinity, NaN], true],
  [[0.001, 0.0001], [0, 0], false],
  [[1, 1], [1, NaN], false],
  [[1], [1, 1], false],
])('WebAssembly gives %j and the GPU %j: agreement is %s', (wasm, gpu, agrees) => {
  const check = expect(() => checkAgreement('graph', feeds(...gpu), feeds(...wasm)));
  (agrees ? check.not : check).toThrow(BackendMismatch);
});

test.each([
  [{ info: { vendor: 'acme', architecture: 'a1', isFallbackAdapter: false } }, 'acme a1', false],
  [{ info: { vendor: 'acme' }, isFallbackAdapter: true }, 'a software adapter (acme)', true],
  [{ requestAdapterInfo: async () => ({ description: 'Acme 9' }) }, 'Acme 9', false],
  [{ requestAdapterInfo: () => Promise.reject(new Error('No.')) }, 'an unnamed GPU', false],
  [{}, 'an unnamed GPU', false],
])('an adapter is described in every version of Chrome: %j', async (adapter, name, software) => {
  expect(await describeAdapter(adapter)).toEqual({ name, software });
});
