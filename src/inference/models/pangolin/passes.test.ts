import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasReference, referencePath } from '../../../../test/reference.ts';
import { slicePadded } from '../../../bio/sequence.ts';
import { readCheckpoint } from '../../checkpoints/read.ts';
import { createNodeRuntime } from '../../runtime/node.ts';
import { replaced } from '../../spliceEdits.ts';
import { coneFeeds, coneGraph, splitKept, wholeFeeds, wholeGraph } from './passes.ts';

const randomBases = (length, seed) =>
  Uint8Array.from(fc.sample(fc.noBias(fc.nat(3)), { numRuns: length, seed }));

function expectSame(a, b) {
  expect(a.length).toBe(b.length);
  expect(Math.max(...a.map((value, i) => Math.abs(value - b[i])))).toBeLessThan(1e-6);
}

describe.skipIf(!hasReference)("one of Pangolin's networks", { timeout: 240_000 }, () => {
  let whole, plain, keeping, cone;
  beforeAll(async () => {
    const file = readFileSync(referencePath('weights/pangolin/final.1.0.3.v2'));
    const network = { checkpoint: await readCheckpoint(file), head: 0, backend: 'wasm' };
    const runtime = createNodeRuntime();
    whole = runtime.session(() => wholeGraph(network));
    plain = runtime.session(() => wholeGraph({ ...network, backend: 'webgpu' }));
    keeping = runtime.session(() => wholeGraph(network, { keep: true }));
    cone = runtime.session(() => coneGraph(network));
  });
  const track = async (bases, range) => (await whole.run(wholeFeeds(bases, range))).track.data;

  it.each([1, 200])(
    'scores %i nt as plain sums do with 5,000 N written out a side',
    async (length) => {
      const bases = randomBases(length, 1);
      const padded = slicePadded(bases, { start: -5000, end: length + 5000 });
      expectSame(
        await track(bases, { start: 0, end: length }),
        (await plain.run(wholeFeeds(padded, { start: 5000, end: 5000 + length }))).track.data,
      );
    },
  );

  it.each([
    ['within a long sequence', 7000, { start: 1200, end: 1500 }],
    ['over the whole of a short one', 300, { start: 0, end: 300 }],
  ])('gives from the cone what a whole pass gives, %s', async (_, length, region) => {
    const bases = randomBases(length, 2);
    const outputs = await keeping.run(wholeFeeds(bases, region, { keep: true }));
    const { track: reference, activations: kept } = splitKept(
      outputs.kept,
      region.end - region.start,
    );
    expectSame(reference, await track(bases, region));
    for (const [start, end, size] of [
      [0, 101, 101],
      [150, 151, 1],
      [100, 180, 9],
      [290, 300, 70],
    ]) {
      const replacement = randomBases(size, start);
      const range = { start: region.start + start, end: region.start + end };
      const edited = await cone.run(coneFeeds(kept, { start, end }, replacement));
      expectSame(edited.track.data, await track(...replaced(bases, range, replacement)));
    }
  });
});
