import { beforeAll, describe, expect, it } from 'vitest';
import { altered, expectWithin } from '../../../../test/networks.ts';
import { seededSafetensors } from '../../../../test/seededWeights.ts';
import { encode } from '../../../bio/sequence.ts';
import { createNodeRuntime } from '../../runtime/node.ts';
import { UNWATCHED } from '../../task.ts';
import type { StructureModel } from '../types.ts';
import { spotrna } from './info.ts';
import { check, load } from './model.ts';
import peer from './peer.json';

describe('SPOT-RNA', () => {
  let model: StructureModel;
  /** The storage buffers that runs ask for, by their first input. */
  const buffers: Record<string, number | undefined> = {};
  beforeAll(async () => {
    const runtime = createNodeRuntime();
    const open = runtime.session.bind(runtime);
    runtime.session = (...args) => {
      const session = open(...args);
      return {
        release: () => session.release(),
        run(feeds, options) {
          buffers[Object.keys(feeds)[0]] = options?.storageBuffers;
          return session.run(feeds, options);
        },
      };
    };
    const read = async () => seededSafetensors(peer.weights);
    model = await load({ info: spotrna, runtime, read, warn: () => {} });
  });

  it.each(peer.cases)('equals multimolecule on $sequence', async (expected) => {
    const shares: number[] = [];
    const { pairs, probabilities } = await model.predict(encode(expected.sequence), {
      progress: async (fraction) => void shares.push(fraction),
    });
    expectWithin(probabilities.p, expected.probabilities, 1e-5);
    expect(pairs.map(({ i, j }) => [i, j])).toEqual(expected.pairs);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it.each(['G', 'GC'])('finds no pair in %s', async (sequence) => {
    const { pairs, probabilities } = await model.predict(encode(sequence), UNWATCHED);
    expect([pairs.length, probabilities.p.length]).toEqual([0, 0]);
  });

  it("asks for more storage buffers than WebGPU promises in the LSTM's runs alone", async () => {
    await model.predict(encode('GGG'), UNWATCHED);
    expect(buffers).toStrictEqual({ mask: undefined, cells: undefined, lines: 10 });
  });

  it('stops when it is cancelled', async () => {
    const cancelled = { progress: () => Promise.reject(new Error('Cancelled')) };
    await expect(model.predict(encode('GGGAAACCC'), cancelled)).rejects.toThrow('Cancelled');
  });

  it('refuses 7,000 nt before it takes memory, and names the limit', async () => {
    await expect(model.predict(new Uint8Array(7000), UNWATCHED)).rejects.toThrow(
      'SPOT-RNA reads 1 to 500 nt, and this sequence has 7,000. Choose a region.',
    );
  });

  it.each([
    ['bilstm.weight_hh_l0_reverse', { shape: [800, 100] }, /\[800, 200\] is needed/],
    ['members.4.layers.#.conv2.bias', { indices: [0] }, /no tensor "members\.4\.layers\.1\./],
  ])('refuses a file with another %s', async (part, change, message) => {
    const file = seededSafetensors(altered(peer.weights, part, change));
    await expect(check('model.safetensors', file)).rejects.toThrow(message);
  });
});
