import { describe, expect, it } from 'vitest';
import { altered, expectWithin, loadFrom } from '../../../../test/networks.ts';
import { seededSafetensors } from '../../../../test/seededWeights.ts';
import { encode } from '../../../bio/sequence.ts';
import { UNWATCHED } from '../../task.ts';
import { rnaernie } from './info.ts';
import { check } from './model.ts';
import peer from './peer.json';

const bases = encode(peer.sequence);
const sampled = (values: Float32Array) => values.filter((_, i) => i % peer.stride === 0);
const bytesOf = (text: string) => new TextEncoder().encode(text);

function loadSmall({
  weights = peer.small.weights,
  vocabulary = peer.small.vocabulary,
  ...config
}) {
  const json = JSON.stringify({ ...peer.small.config, ...config });
  return loadFrom(rnaernie, [seededSafetensors(weights), json, vocabulary]);
}

describe('RNAErnie', () => {
  it.each(['full', 'small'] as const)('equals multimolecule at %s size', async (size) => {
    const { weights, config, vocabulary, ...expected } = peer[size];
    const file = seededSafetensors(weights);
    if (size === 'full') await check('model.safetensors', file);
    const model = await loadFrom(rnaernie, [file, JSON.stringify(config), vocabulary]);
    const { perBase, mean } = await model.embed(bases, UNWATCHED);
    expectWithin(sampled(perBase), expected.perBase);
    expectWithin(sampled(mean), expected.mean);
    expectWithin(await model.masked!.fill(bases, peer.masked, UNWATCHED), expected.fill);
    expectWithin(await model.masked!.scan(bases, UNWATCHED), expected.scan);
  });

  it('scans in batches, showing the part that is done', async () => {
    const { masked } = await loadSmall({});
    const long = encode(peer.sequence.repeat(4));
    const pending: number[] = [];
    const scanned = await masked!.scan(long, {
      async progress(_, partial) {
        if (partial) pending.push(partial().filter(Number.isNaN).length / 4);
      },
    });
    expect(pending).toEqual([39, 29, 20, 10, 0]);
    for (const i of [0, 25, 47]) {
      const alone = await masked!.fill(long, [i], UNWATCHED);
      expectWithin(scanned.subarray(4 * i, 4 * i + 4), [...alone], 1e-5);
    }
  });

  it('takes 510 nt but no more, and masks only inside the sequence', async () => {
    const model = await loadSmall({});
    expect((await model.embed(new Uint8Array(510), UNWATCHED)).perBase).toHaveLength(510 * 48);
    await expect(model.embed(new Uint8Array(511), UNWATCHED)).rejects.toThrow(/1 to 510 nt/);
    await expect(model.masked!.fill(bases, [12], UNWATCHED)).rejects.toThrow(/outside/);
    expect(await model.masked!.fill(bases, [], UNWATCHED)).toHaveLength(0);
  });

  it('reads an older prefix, and a vocabulary that Windows saved', async () => {
    const { weights } = peer.small;
    const model = await loadSmall({
      vocabulary: `\ufeff${peer.small.vocabulary.replaceAll('\n', '\r\n')}\r\n`,
    });
    expectWithin(sampled((await model.embed(bases, UNWATCHED)).mean), peer.small.mean);
    const tensors = weights.tensors.map((group) => ({
      ...group,
      name: group.name.replace(/^model/, 'rnaernie'),
    }));
    await expect(loadSmall({ weights: { ...weights, tensors } })).resolves.toHaveProperty('embed');
  });

  it.each([
    [{ hidden_act: 'swish' }, /config\.json does not suit RNAErnie, in hidden_act/],
    [{ lm_head: { transform_act: 'relu' } }, /older than MultiMolecule 0\.2\.0.*not transposed/],
    [{ lm_head: null }, /older than MultiMolecule 0\.2\.0/],
    [{ model_type: 'rnafm' }, /in model_type/],
    [{ num_attention_heads: 5 }, /does not divide/],
    [{ num_hidden_layers: 1 }, /more than the 1 layers/],
    [{ num_hidden_layers: 3 }, /no tensor "model\.encoder\.layer\.2/],
    [{ vocabulary: peer.full.vocabulary }, /from one release/],
    [{ vocabulary: '<html>' }, /no token "<cls>"/],
    [{ weights: altered(peer.small.weights, 'lm_head.bias', { shape: [3] }) }, /shape \[3\]/],
  ])('names what is wrong with files that do not fit: %#', async (change, message) => {
    await expect(loadSmall(change)).rejects.toThrow(message);
  });

  it('checks each file by itself', async () => {
    await check('config.json', bytesOf(JSON.stringify(peer.full.config)));
    await check('vocab.txt', bytesOf(peer.full.vocabulary));
    await expect(check('config.json', bytesOf('<html>'))).rejects.toThrow(/not JSON/);
    await expect(check('vocab.txt', bytesOf('<html>'))).rejects.toThrow(/vocabulary/);
    const small = seededSafetensors(peer.small.weights);
    await expect(check('model.safetensors', small)).rejects.toThrow(/768/);
  });
});
