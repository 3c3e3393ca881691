import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { seededSafetensors } from '../../../test/seededWeights.ts';
import { Checkpoint } from '../../inference/checkpoints/checkpoint.ts';
import { readCheckpoint } from '../../inference/checkpoints/read.ts';
import { permute } from '../../inference/checkpoints/strides.ts';
import peer from '../../inference/models/scbasset/peer.json';
import { scbassetWeights } from '../../inference/models/scbasset/weights.ts';
import { createNodeRuntime } from '../../inference/runtime/node.ts';
import { analyse } from '../analyse.ts';
import { ModelLibrary } from '../library.ts';
import { toPrediction } from '../prediction.ts';

const file = seededSafetensors(peer.weights);
const libraryOf = (bytes) => new ModelLibrary(createNodeRuntime(), { read: async () => bytes });
const seeded = libraryOf(file);
const recordOf = (sequence) => ({ id: 'peak', sequence, warnings: [] });
const run = (sequence, options = {}, library = seeded) =>
  analyse(library, { analysis: 'accessibility', record: recordOf(sequence), options });
const near = (values) => Array.from(values, (value) => expect.closeTo(value, 4));
const [whole, padded] = peer.cases;

describe('scBasset on seeded weights', () => {
  it("equals MultiMolecule's logits, also where the window is padded", async () => {
    expect([...(await run(whole.sequence)).value.logits]).toEqual(near(whole.logits));
    const { value, warnings } = await run(padded.sequence.replaceAll('N', ''));
    expect([...value.logits]).toEqual(near(padded.logits));
    expect(warnings).toEqual([
      expect.stringContaining('We have not run the published weights'),
      expect.stringContaining('422 nt upstream and 422 nt downstream'),
    ]);
    expect(Math.max(...whole.logits.map((x, i) => Math.abs(x - padded.logits[i])))).toBeGreaterThan(
      0.05,
    );
  });

  it("writes a probability a cell, and the file's own hash", async () => {
    const hash = createHash('sha256').update(file).digest('hex');
    expect(toPrediction(recordOf(whole.sequence), [await run(whole.sequence)])).toMatchObject({
      models: { accessibility: `scbasset@1+${hash.slice(0, 12)}` },
      sha256: { 'scbasset/model.safetensors': hash },
      accessibility: { cells: near(whole.logits.map((logit) => 1 / (1 + Math.exp(-logit)))) },
    });
  });

  it("gives the cells' embeddings as copies, and corrects for their depth", async () => {
    const checkpoint = await readCheckpoint(file);
    const { atlas, depthCorrected } = (await run(whole.sequence, { atlas: true })).value;
    const bias = checkpoint.get('sequence_head.decoder.bias', [37]).data;
    expect(atlas).toMatchObject({ count: 37, width: 32 });
    expect(atlas.embeddings).toEqual(checkpoint.get('sequence_head.decoder.weight', [37, 32]).data);
    expect(atlas.embeddings.buffer.byteLength).toBe(4 * 37 * 32);
    expect([...depthCorrected]).toEqual(near(whole.logits.map((logit, i) => logit - bias[i])));
  });

  it('mutates for groups of cells', async () => {
    const groups = [{ name: 'T cells', cells: [3, 36] }];
    const { sequence, logits } = whole;
    const options = { groups, mutagenesis: { start: 600, end: 601 } };
    const { outputs, mutagenesis } = (await run(sequence, options)).value;
    const base = sequence[600] === 'A' ? 1 : 0;
    const mutant = await run(sequence.slice(0, 600) + 'AC'[base] + sequence.slice(601));
    const change = (cell) => mutant.value.logits[cell] - logits[cell];
    expect(outputs).toEqual(['T cells']);
    expect(mutagenesis.deltas[0][base]).toBeCloseTo((change(3) + change(36)) / 2, 5);
    await expect(run(sequence, { groups: [{ name: 'B', cells: [37] }] })).rejects.toThrow(
      '37 cells',
    );
  });

  it('reads the same weights from Keras layers, however they are numbered', async () => {
    const weights = scbassetWeights(await readCheckpoint(file));
    const tensors = new Map();
    const put = (layer, parts) => {
      for (const [name, tensor] of Object.entries(parts)) {
        const { data, dims } = permute(tensor, [...tensor.dims.keys()].reverse());
        tensors.set(`${layer}/${layer}/${name}:0`, { shape: dims, values: () => data });
      }
    };
    [...weights.blocks, weights.bottleneck].forEach(({ weight, norm }, i) => {
      put(i < 8 ? `conv1d_${8 + i}` : 'dense', { kernel: weight });
      put(`batch_normalization_${9 + i}`, {
        gamma: norm.weight,
        beta: norm.bias,
        moving_mean: norm.mean,
        moving_variance: norm.variance,
      });
    });
    put('dense_1', { kernel: weights.cells.weight, bias: weights.cells.bias });
    const digest = (value) =>
      JSON.stringify(value, (_, part) =>
        part instanceof Float32Array ? createHash('md5').update(part).digest('hex') : part,
      );
    expect(digest(scbassetWeights(new Checkpoint('hdf5', tensors)))).toBe(digest(weights));
  });

  it('refuses a file that lacks a normalisation statistic', async () => {
    const tensors = peer.weights.tensors.filter(
      ({ name }) => !/bottleneck.*running_var/.test(name),
    );
    const library = libraryOf(seededSafetensors({ ...peer.weights, tensors }));
    await expect(run('ACGT', {}, library)).rejects.toMatchObject({
      failure: { kind: 'model-file', model: 'scbasset', file: 'model.safetensors' },
      message: expect.stringContaining(
        'no tensor "model.encoder.bottleneck.batch_norm.running_var"',
      ),
    });
  });
});
