import { describe, expect, it } from 'vitest';
import { expectWithin, loadFrom } from '../../../test/networks.ts';
import { seededSafetensors } from '../../../test/seededWeights.ts';
import { encode } from '../../bio/sequence.ts';
import type { EmbeddingModel } from '../../inference/models/embedding.ts';
import { rnaernie } from '../../inference/models/rnaernie/info.ts';
import peer from '../../inference/models/rnaernie/peer.json';
import { embedding, type EmbeddingOptions } from './embedding.ts';

const { weights, config, vocabulary, fill, scan } = peer.small;
const model = await loadFrom(rnaernie, [
  seededSafetensors(weights),
  JSON.stringify(config),
  vocabulary,
]);

async function run(model: EmbeddingModel, options: EmbeddingOptions) {
  const warnings: string[] = [];
  const shares: number[] = [];
  const bases = encode(peer.sequence);
  const value = await embedding.run({
    model,
    info: rnaernie,
    bases,
    record: { id: 'test', sequence: peer.sequence, warnings: [] },
    options,
    task: { progress: async (fraction) => void shares.push(fraction) },
    warn: (message) => warnings.push(message),
  });
  return {
    json: JSON.parse(JSON.stringify(embedding.toJson(value, bases.length))),
    warnings,
    shares,
  };
}

describe('the embedding analysis', () => {
  it('writes only the mean unless it is asked for more', async () => {
    expect(Object.keys((await run(model, {})).json)).toEqual(['mean']);
  });

  it('fills masks and scores substitutions, with positions from 1', async () => {
    const { json, shares } = await run(model, { masked: peer.masked, likelihood: true });
    expect(json.filled).toMatchObject([{ position: 8 }, { position: 3 }]);
    expectWithin(json.filled[1].probabilities, fill.slice(4));
    // The sequence starts with U and has an N in sixth place.
    expect(json.logLikelihood[0]).toBeCloseTo(Math.log(scan[3]), 3);
    expect(json.substitutions.C[0]).toBeCloseTo(Math.log(scan[1] / scan[3]), 3);
    expect([json.logLikelihood[5], json.substitutions.A[5]]).toEqual([null, null]);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it('says so when the model cannot predict masked bases', async () => {
    const { json, warnings } = await run({ embed: model.embed }, { likelihood: true });
    expect(Object.keys(json)).toEqual(['mean']);
    expect(warnings).toEqual([expect.stringMatching(/cannot predict masked bases/)]);
  });
});
