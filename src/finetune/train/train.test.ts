import { expect, it, vi } from 'vitest';
import { decode, encode, reverseComplement } from '../../bio/sequence.ts';
import { kmerBackbone } from '../backbone.ts';
import { makeConfig, type ConfigInput } from '../config.ts';
import { prepareDataset } from '../data/dataset.ts';
import { readHeadFile, writeHeadFile } from '../head/file.ts';
import { applyHeads } from '../head/head.ts';
import { seededRandom } from '../random.ts';
import type { TrainingCheckpoint } from './checkpoint.ts';
import { train, type TrainOptions } from './train.ts';

const random = seededRandom(1, 'rows');
const draw = (n: number) =>
  Array.from({ length: n }, () => 'ACGT'[Math.floor(4 * random())]).join('');
const rows = Array.from({ length: 150 }, (_, k) => {
  const arm = draw(6);
  const sequence = `${draw(k % 3)}${arm}AAAA${decode(reverseComplement(encode(arm)))}`;
  return {
    sequence,
    gc: sequence.replace(/[AT]/g, '').length / sequence.length,
    repeat: [...sequence].map((base, i) => (i % 5 === 0 ? null : Number(base === sequence[i + 1]))),
    structure: `${'.'.repeat(k % 3)}((((((....))))))`,
    noise: random(),
  };
});
const backbone = kmerBackbone(2);

function run(columns: string[], settings: ConfigInput = {}, options?: TrainOptions, on = backbone) {
  const config = makeConfig({
    tasks: columns.map((column) => ({ column })),
    head: { hidden: 8, pairRank: 2 },
    baselineK: 1,
    ...settings,
    training: { epochs: 4, learningRate: 0.02, ...settings.training },
  });
  return train(prepareDataset(rows, config, on.maxLength), on, config, options);
}

it('learns a task at each level, and applies the saved heads to a new sequence', async () => {
  const result = await run(['gc', 'repeat', 'structure'], { training: { epochs: 20 } });
  const [gc, repeat, structure] = result.tasks;
  expect(gc.head.test.r2).toBeGreaterThan(0.8);
  expect(structure.head.test.structure_f1).toBeGreaterThan(0.9);
  // Single letters cannot tell whether a base is the same as the next.
  expect(repeat.head.test.accuracy).toBe(1);
  expect(repeat.baseline.test.accuracy).toBeLessThan(0.9);

  const saved = readHeadFile(writeHeadFile(result.heads));
  expect(saved).toEqual(result.heads);
  const predictions = await applyHeads(saved, backbone, encode('GCAGUCAAAAGACUGC'));
  expect(predictions[0].values[0]).toBeCloseTo(0.5, 1);
  expect(predictions[1].values.map(Math.round).join('')).toBe('0000001110000000');
  expect(predictions[2].structure?.pairs.map(({ i, j }) => i + j)).toEqual(new Array(6).fill(15));
});

it('mixes k-mers into a head only where they lower its validation loss', async () => {
  const settings = { baselineK: 2, training: { epochs: 10 } };
  const letters = kmerBackbone(1);
  const mixed = await run(['repeat'], settings, {}, letters);
  const alone = await run(['repeat'], { ...settings, useKmers: false }, {}, letters);
  expect(mixed.tasks[0]).toMatchObject({ kmerShare: 1, head: { test: { accuracy: 1 } } });
  expect(alone.tasks[0].kmerShare).toBe(0);
  expect(alone.tasks[0].head.test.accuracy).toBeLessThan(0.9);
  const saved = readHeadFile(writeHeadFile(mixed.heads));
  const [{ values }] = await applyHeads(saved, letters, encode('GCAGUCAAAAGACUGC'));
  expect(values.map(Math.round).join('')).toBe('0000001110000000');

  const needless = await run(['repeat'], { training: { epochs: 10 } });
  expect(JSON.parse(writeHeadFile(needless.heads))).toMatchObject({ version: 1 });
  expect(needless.tasks[0].kmerShare).toBe(0);
});

it('chooses the share of k-mers without the test labels', async () => {
  const config = makeConfig({
    tasks: [{ column: 'gc' }],
    head: { hidden: 0 },
    training: { epochs: 2 },
  });
  const dataset = prepareDataset(rows, config, Infinity);
  const before = await train(dataset, backbone, config);
  for (const { labels } of dataset.tasks[0].test) labels.values[0] = random();
  expect(before.tasks[0].kmerShare).toBeGreaterThan(0);
  expect((await train(dataset, backbone, config)).heads).toEqual(before.heads);
});

it('resumes from any checkpoint to exactly the same result', async () => {
  const settings = { training: { epochs: 2, averaging: 0.9 } };
  const checkpoints: TrainingCheckpoint[] = [];
  const whole = await run(['gc', 'repeat'], settings, {
    onEpoch: (_, c) => void checkpoints.push(c),
  });
  expect(checkpoints).toHaveLength(8);
  for (const [k, checkpoint] of checkpoints.entries()) {
    const options = { resume: structuredClone(checkpoint), onEpoch: vi.fn() };
    expect(await run(['gc', 'repeat'], settings, options)).toEqual(whole);
    expect(options.onEpoch).toHaveBeenCalledTimes(7 - k);
  }
  const [best] = checkpoints[whole.tasks[0].head.bestEpoch - 1].heads;
  expect(whole.heads.heads[0].weights).toEqual(best.average);
  expect(whole.heads.heads[0].weights).not.toEqual(best.latest.weights);
  await expect(run(['noise', 'repeat'], settings, { resume: checkpoints[0] })).rejects.toThrow(
    'other data',
  );
});

it('stops early, and keeps the best epoch rather than the last', async () => {
  const checkpoints: TrainingCheckpoint[] = [];
  const settings = { training: { epochs: 100, patience: 3 } };
  const result = await run(['noise'], settings, { onEpoch: (_, c) => void checkpoints.push(c) });
  const { curve, bestEpoch } = result.tasks[0].head;
  expect(curve).toHaveLength(bestEpoch + 3);
  expect(curve[bestEpoch - 1].validationLoss).toBe(Math.min(...curve.map((p) => p.validationLoss)));
  expect(result.heads.heads[0].weights).toEqual(checkpoints[bestEpoch - 1].heads[0].latest.weights);
});

it('embeds each sequence once if memory allows, and gives the same heads if not', async () => {
  const counted = { ...backbone, embed: vi.fn(backbone.embed) };
  const roomy = await run(['repeat'], {}, {}, counted);
  expect(counted.embed).toHaveBeenCalledTimes(new Set(rows.map((row) => row.sequence)).size);
  const tight = await run(['repeat'], { memoryMb: 0.05 }, {}, counted);
  expect(counted.embed.mock.calls.length).toBeGreaterThan(4 * rows.length);
  expect(tight.heads).toEqual(roomy.heads);
  expect(tight.warnings).toEqual([expect.stringContaining('did not fit in 0.05 MB')]);
});

it('reports rising progress, and stops when cancelled', async () => {
  const shares: number[] = [];
  await run(['gc'], {}, { task: { progress: async (fraction) => void shares.push(fraction) } });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
  const options = {
    task: { progress: () => Promise.reject(new Error('Cancelled')) },
    onEpoch: vi.fn(),
  };
  await expect(run(['gc'], {}, options)).rejects.toThrow('Cancelled');
  expect(options.onEpoch).not.toHaveBeenCalled();
});
