import { expect, it } from 'vitest';
import { ownedRuntime } from './owned.ts';
import { stackingSession } from './stacking.ts';

/** Its graphs double their input, and refuse NaN. */
function fakeRuntime(backend: string) {
  const log = { shapes: [], released: 0 };
  const session = () => ({
    async run({ x }) {
      log.shapes.push(x.dims);
      if (x.data.some(Number.isNaN)) throw new Error('Refused.');
      return { y: { data: x.data.map((value) => 2 * value), dims: x.dims } };
    },
    release: async () => void log.released++,
  });
  return { log, runtime: { backend, session, stage: session } };
}

function setUp(backend: string, largestTensorBytes = 100) {
  const { log, runtime } = fakeRuntime(backend);
  const run = stackingSession(runtime, async () => new Uint8Array());
  const double = async (values: number[]) => {
    const x = { data: Float32Array.from(values), dims: [1, values.length] };
    const { y } = await run({ x }, { largestTensorBytes });
    expect(y.dims).toEqual(x.dims);
    return [...y.data];
  };
  return { log, double };
}

const INPUTS = [[1, 2], [3], [4, 5], [6, 7]];
const DOUBLED = INPUTS.map((values) => values.map((value) => 2 * value));

it.each([
  ['webgpu', 100, '3x2 1x1'],
  ['webgpu', 15e6, '2x2 1x1 1x2'],
  ['webgpu', 40e6, '1x2 1x1 1x2 1x2'],
  ['wasm', 100, '1x2 1x1 1x2 1x2'],
])('on %s, inputs of %i bytes run as %s', async (backend, bytes, shapes) => {
  const { log, double } = setUp(backend, bytes);
  expect(await Promise.all(INPUTS.map(double))).toEqual(DOUBLED);
  expect(log.shapes.map((dims) => dims.join('x')).join(' ')).toBe(shapes);
});

it('goes on after a stack that failed', async () => {
  const { double } = setUp('webgpu');
  await expect(double([NaN])).rejects.toThrow('Refused.');
  expect(await double([4])).toEqual([8]);
});

it('an owned runtime frees each of its graphs once', async () => {
  const { log, runtime } = fakeRuntime('wasm');
  const owned = ownedRuntime(runtime);
  const graph = () => new Uint8Array();
  const [early] = [owned.session(graph), owned.session(graph), owned.stage(graph)];
  await early.release();
  await owned.release();
  expect(log.released).toBe(3);
});
