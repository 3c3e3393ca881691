import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { altered, expectWithin, loadFrom } from '../../../../test/networks.ts';
import { seededSafetensors } from '../../../../test/seededWeights.ts';
import { encode } from '../../../bio/sequence.ts';
import { PROBES } from '../../../bio/tracks.ts';
import { readCheckpoint } from '../../checkpoints/read.ts';
import { createNodeRuntime } from '../../runtime/node.ts';
import { UNWATCHED } from '../../task.ts';
import { inStages, type Stages } from '../stages.ts';
import { ribonanzanet } from './info.ts';
import { knownOutputWarning } from './knownOutput.ts';
import { check, windowed } from './model.ts';
import { buildNetwork, feedsOf } from './network.ts';
import peer from './peer.json';

describe('RibonanzaNet', () => {
  it('equals multimolecule, and warns that seeded weights are not the published ones', async () => {
    const warnings: string[] = [];
    const file = seededSafetensors(peer.weights);
    const model = await loadFrom(ribonanzanet, [file], (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringMatching(/miss RibonanzaNet's published example/)]);
    for (const expected of peer.cases) {
      const tracks = await model.predict(encode(expected.sequence), UNWATCHED);
      for (const probe of PROBES) expectWithin(tracks[probe], expected[probe], 1e-5);
    }
  });

  it("equals multimolecule's pair representation after eight layers", async () => {
    const { sequence, stride, values } = peer.pairs;
    const graphs = buildNetwork(await readCheckpoint(seededSafetensors(peer.weights)));
    const network = inStages(createNodeRuntime(), graphs.slice(0, -1));
    const { pairs } = await network(feedsOf(encode(sequence), { endTokens: true }), UNWATCHED);
    expectWithin(
      pairs.data.filter((_, i) => i % stride === 0),
      values,
    );
  });

  it('accepts the published example, but not with its probes swapped', async () => {
    const a = Float32Array.of(0, 0.21163, 0.19588, 0.18634);
    const b = Float32Array.of(0, 0.79776, 0.06603, 0.52455);
    const warning = (first: Float32Array, DMS: Float32Array) =>
      knownOutputWarning(async ({ tokens: { data, dims } }) => {
        expect([data[0], data.length, data.at(-1)]).toEqual([1, 20, 2]);
        return { '2A3': { data: first, dims }, DMS: { data: DMS, dims } };
      });
    expect(await warning(a, b)).toBeUndefined();
    expect(await warning(b, a)).toMatch(/by 0\.586/);
  });

  it.each([
    ['dms_head.decoder.weight', { name: 'ss_head.weight' }, /no tensor "dms_head/],
    ['in_norm.bias', { shape: [32] }, /in_norm\.bias" has shape \[32\]/],
    ['dms_head.decoder.bias', { name: 'triangle_attention_in' }, /triangular attention/],
    ['word_embeddings', { name: 'other' }, /no token embeddings/],
  ])('refuses a file with another %s', async (part, change, message) => {
    const file = seededSafetensors(altered(peer.weights, part, change));
    await expect(check('model.safetensors', file)).rejects.toThrow(message);
  });
});

describe('windowed', () => {
  it('reads up to 500 nt whole, and gives every base of more a margin of 100', async () => {
    const lengths = fc.integer({ min: 1, max: 1500 });
    await fc.assert(
      fc.asyncProperty(lengths, async (length) => {
        const bases = new Uint8Array(length).map((_, i) => (i * i + (i >> 3)) % 5);
        const sizes: number[] = [];
        // One probe echoes each token, and the other its distance from the window's nearer end.
        const network: Stages = async ({ tokens: { data, dims } }) => {
          sizes.push(data.length);
          const margin = (i: number) => Math.min(i, data.length - 1 - i);
          return {
            '2A3': { data: Float32Array.from(data, (token) => (token - 7) / 2), dims },
            DMS: { data: Float32Array.from(data, (_, i) => margin(i) / 256), dims },
          };
        };
        const tracks = await windowed(network, ribonanzanet).predict(bases, UNWATCHED);
        expect([...tracks['2A3']]).toEqual(Array.from(bases, (base) => [0, 0, 0.5, 1, 1][base]));
        expect(tracks.DMS.every((v, i) => 256 * v >= Math.min(100, i, length - 1 - i))).toBe(true);
        expect(Math.max(...sizes)).toBeLessThanOrEqual(500);
        expect(sizes.length === 1).toBe(length <= 500);
      }),
      { seed: 1, numRuns: 20, examples: [[500], [501], [900]] },
    );
  });
});
