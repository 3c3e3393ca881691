import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { largestGap } from '../../../test/sequences.ts';
import { createNodeRuntime } from '../runtime/node.ts';
import { fourierConv } from './fourierConv.ts';
import { Graph, op } from './graph.ts';
import { batchNorm, conv, linear } from './layers.ts';
import { add, slice, transpose } from './ops.ts';

const tensor = (dims, values) => ({ dims, data: Float32Array.from(values) });

async function run(x, layer) {
  const graph = new Graph('test');
  graph.output('y', layer(graph.input('x', x.dims)));
  const session = createNodeRuntime().session(() => graph.serialise());
  const { y } = await session.run({ x });
  await session.release();
  return [...y.data];
}

describe('a graph', { timeout: 60_000 }, () => {
  const x = tensor([1, 1, 4], [1, 2, 3, 4]);

  it('puts the odd zero of same padding on the right', async () => {
    const weight = tensor([1, 1, 2], [1, 10]);
    expect(await run(x, (x) => conv(x, { weight }, { padding: 'same' }))).toEqual([21, 32, 43, 4]);
    expect(await run(x, (x) => conv(x, { weight }, { dilation: 2 }))).toEqual([31, 42]);
  });

  it('convolves by spectra as by plain sums, whatever the shapes', async () => {
    const [few, some] = [3, 24].map((max) => fc.integer({ min: 1, max }));
    const random = (dims, seed) => {
      const numRuns = dims.reduce((a, b) => a * b);
      const values = fc.sample(fc.noBias(fc.integer({ min: -99, max: 99 })), { numRuns, seed });
      return tensor(
        dims,
        values.map((value) => value / 100),
      );
    };
    const same = async (inputs, outputs, dilation, radius, halfStep, length) => {
      const [gaps, swap] = [2 * radius, (x) => transpose(x, [0, 2, 1])];
      const x = random([1, length + gaps * dilation, inputs], 1);
      const weights = {
        weight: random([outputs, inputs, gaps + 1], 2),
        bias: random([outputs], 3),
      };
      const plain = await run(x, (x) => swap(conv(swap(x), weights, { dilation })));
      const spectral = await run(x, (x) =>
        fourierConv(gaps + 1, dilation, 2 * halfStep)(x, weights),
      );
      expect(spectral).toHaveLength(outputs * length);
      expect(largestGap(spectral, plain)).toBeLessThan(1e-4);
    };
    const property = fc.asyncProperty(
      few,
      few,
      few,
      some,
      some,
      fc.integer({ min: 1, max: 150 }),
      same,
    );
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('reads a linear layer as outputs by inputs', async () => {
    const weight = tensor([2, 4], [1, 0, 0, 0, 0, 0, 1, 1]);
    expect(await run(x, (x) => linear(x, { weight, bias: tensor([2], [5, 6]) }))).toEqual([6, 13]);
  });

  it('applies a trained batch norm', async () => {
    const [weight, bias, mean, variance] = [4, 1, 2, 3].map((value) => tensor([1], [value]));
    const layer = (x) => batchNorm(x, { weight, bias, mean, variance }, { epsilon: 1 });
    expect(await run(x, layer)).toEqual([-1, 1, 3, 5]);
  });

  it('takes any operator, with float attributes, scalars and negative bounds', async () => {
    const layer = (x) => op('LeakyRelu', [add(slice(x, -1, 0, -1), -2)], { alpha: { float: 0.5 } });
    expect(await run(x, layer)).toEqual([-0.5, 0, 1]);
  });

  it('stores a shared weight once, and only the part of a buffer that it views', () => {
    const weight = { data: new Float32Array(50_000).subarray(100, 10_100), dims: [10_000] };
    const graph = new Graph('test');
    graph.output('y', add(add(graph.input('x', [1]), weight), weight));
    expect(graph.serialise().length).toBeGreaterThan(40_000);
    expect(graph.serialise().length).toBeLessThan(41_000);
  });

  it('refuses a misshapen weight and a value of another graph', () => {
    const [a, b] = ['a', 'b'].map((name) => new Graph(name).input('x', [1]));
    expect(() => add(a, tensor([3], [1, 2]))).toThrow('2 values cannot have the shape [3]');
    expect(() => add(a, b)).toThrow('another graph');
  });
});
