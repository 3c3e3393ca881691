import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ribolens } from '../../../test/command.ts';
import { hairpinTable } from '../../../test/hairpins.ts';
import { hasReference, referencePath } from '../../../test/reference.ts';
import { largestGap } from '../../../test/sequences.ts';

const SLOW = 120_000;
const HAIRPIN = 'GCAGUCGAAAGACUGC';
const folder = mkdtempSync(join(tmpdir(), 'ribolens-train-'));
const at = (name: string) => join(folder, name);
const write = (name: string, text: string) => (writeFileSync(at(name), text), at(name));

write('hairpins.csv', hairpinTable(60));
const config = write(
  'config.yaml',
  `name: Hairpins
data: hairpins.csv
tasks: [{column: loop}, {column: paired}, {column: structure}]
head: {hidden: 8, pairRank: 2}
training: {epochs: 12, batchSize: 8, learningRate: 0.02}`,
);
const head = at('head.json');
const train = (...more: string[]) => ribolens(['train', config, ...more]);
const predict = (flag: string, path: string, input = HAIRPIN) =>
  ribolens(['predict', '-', flag, path], input);

let trained: Awaited<ReturnType<typeof train>>;
beforeAll(async () => {
  trained = await train('--output', head, '--checkpoint', at('run.json'));
}, SLOW);
afterAll(() => rmSync(folder, { recursive: true }));

it(
  'trains on the bundled backbone, and predicts with the saved head',
  async () => {
    expect(trained).toMatchObject({ code: 0, stderr: '' });
    const [{ tasks }] = trained.rows();
    expect(tasks[0].rows).toEqual({ train: 48, validation: 6, test: 6 });
    expect(tasks[1].head.test.auroc).toBeGreaterThan(0.9);
    // A 3-mer tells a loop or a tail from most of a stem, but knows less than the fold.
    expect(tasks[1].baseline.test.auroc).toBeGreaterThan(0.7);
    expect(tasks[1].baseline.test.auroc).toBeLessThan(tasks[1].head.test.auroc);

    const byHead = await predict('--head', head);
    expect((await predict('--model', head)).stdout).toBe(byHead.stdout);
    const [row] = byHead.rows();
    expect(row.reactivity).toBeUndefined();
    const { loop, paired, structure } = row.heads.Hairpins.tasks;
    expect(loop.probability.GNRA).toBeGreaterThan(0.5);
    expect(paired.probability[1].map(Math.round).join('')).toBe('1111110000111111');
    expect(structure.pairs).toContainEqual([3, 14, expect.any(Number)]);
  },
  SLOW,
);

it(
  'resumes from its checkpoint to the same file, but not under other settings',
  async () => {
    await train('--output', at('again.json'), '--checkpoint', at('run.json'));
    expect(readFileSync(at('again.json'))).toEqual(readFileSync(head));
    const other = await train('--output', head, '--checkpoint', at('run.json'), '--set', 'seed=2');
    expect(other).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('other data, settings'),
    });
  },
  SLOW,
);

it('runs a head from another version of its backbone, with a warning', async () => {
  const file = JSON.parse(readFileSync(head, 'utf8'));
  file.backbone.version = '0';
  const { code, rows } = await predict('--head', write('old.json', JSON.stringify(file)));
  expect(code).toBe(0);
  expect(rows()[0].warnings).toEqual([expect.stringContaining('trained on version 0')]);
  expect(rows()[0].heads.Hairpins.tasks).toEqual(
    (await predict('--head', head)).rows()[0].heads.Hairpins.tasks,
  );
});

const frozen = (name: string) => new URL(`../../../test/frozen/${name}`, import.meta.url);

it.each([
  [
    '1',
    '345f3e90d2be',
    [0.933238, 0.977306, 0.960118, 0.961939, 0.979088, 0.98226, 0.595235, 0.002771],
  ],
  [
    '2',
    '20e4fa8b2948',
    [0.942409, 0.975257, 0.938849, 0.964093, 0.981513, 0.970984, 0.755667, 0.005003],
  ],
])('runs a head of backbone version %s to the numbers that it gave', async (version, id, then) => {
  async function expectAsThen(path: string) {
    const [{ heads, warnings }] = (await predict('--head', path)).rows();
    expect(warnings).toEqual([]);
    expect(largestGap(heads.Loops.tasks.paired.probability[1].slice(0, 8), then)).toBeLessThan(
      1e-4,
    );
    return heads.Loops.version;
  }
  const path = fileURLToPath(frozen(`head-reactivity-${version}.json`));
  expect(await expectAsThen(path)).toBe(`${id} on ribolens-reactivity ${version}`);

  // A head that carries its own network may be narrower than today's backbone.
  const onnx = readFileSync(`public/models/ribolens-reactivity-${version}.onnx`, 'base64url');
  const whole = { ...JSON.parse(readFileSync(path, 'utf8')), network: { onnx, folding: '1' } };
  await expectAsThen(write('whole.json', JSON.stringify(whole)));
});

it('resumes a checkpoint of the first backbone version on that version', async () => {
  const text = `name: Loops
data: hairpins.csv
tasks: [{column: paired}]
head: {hidden: 0}
baselineK: 1
training: {epochs: 3, batchSize: 8, learningRate: 0.02}`;
  const checkpoint = write(
    'first.json',
    readFileSync(frozen('checkpoint-reactivity-1.json'), 'utf8'),
  );
  const flags = ['--output', at('first.head.json'), '--checkpoint', checkpoint];
  const { rows } = await ribolens(['train', write('first.yaml', text), ...flags]);
  expect(rows()[0].backbone).toBe('ribolens-reactivity@1');
});

it('goes on past a record that is too long for a head', async () => {
  const { code, stderr, rows } = await predict(
    '--head',
    head,
    `>a\n${'A'.repeat(701)}\n>b\n${HAIRPIN}`,
  );
  expect([code, rows().map(({ id }) => id)]).toEqual([1, ['b']]);
  expect(stderr).toContain('up to 700 nt');
});

it.each([
  ['training.epochs: Too small', ['--set', 'training.epochs=0']],
  ['There is no backbone "bert"', ['--set', 'backbone=bert']],
  ['exists and is not a head', ['--output', at('hairpins.csv')]],
  ['exists and is not a checkpoint', ['--output', head, '--checkpoint', config]],
  ['its folder is missing', ['--output', at('nowhere/head.json')]],
])('refuses before training with "%s"', async (message, flags) => {
  expect(await train(...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

it(
  'names the file and line of a bad row in a held-out table, and draws a sample',
  async () => {
    write('held.csv', 'sequence,loop\nGGGGAAACCC,GNRA\n,UNCG\n');
    const text = `data: {train: hairpins.csv, test: held.csv}
tasks: [{column: loop}]
sample: {train: 9, validation: 2}
training: {epochs: 1}`;
    const { stderr, rows } = await ribolens([
      'train',
      write('held.yaml', text),
      '--output',
      at('held.json'),
    ]);
    expect(stderr).toContain('Line 3 of held.csv: There are no bases.');
    expect(rows()[0].tasks[0].rows).toEqual({ train: 9, validation: 2, test: 1 });
  },
  SLOW,
);

const FEW = ['--set', 'sample.train=40,sample.validation=8,sample.test=15'];

it.each([
  // Guessing among five folds gives 0.2.
  ['classes', 'accuracy', 0.4, []],
  ['bases', 'auroc', 0.85, FEW],
  ['pairs', 'structure_f1', 0.55, FEW],
])(
  'trains the %s example from the clone alone',
  async (name, score, floor, flags) => {
    const { code, stderr, rows } = await ribolens([
      ...['train', `examples/fine-tuning/${name}.yaml`, '--output', at(`${name}.json`)],
      ...flags,
    ]);
    expect([code, stderr]).toEqual([0, '']);
    expect(rows()[0].overall.head[score]).toBeGreaterThan(floor);
  },
  SLOW,
);

it.skipIf(!hasReference)(
  'trains the ncRNA classes on RNABERT',
  async () => {
    const { code, rows } = await ribolens([
      ...['train', 'bench/fine-tuning/ncrna-classes.yaml', '--output', at('ncrna.json')],
      ...['--data-dir', referencePath('data'), '--weights', referencePath('weights')],
      ...['--set', 'backbone=rnabert,sample.train=4,sample.validation=1,sample.test=1'],
    ]);
    expect(code).toBe(0);
    expect(rows()[0].warnings.join()).toContain('left out of the test set');
    expect(JSON.parse(readFileSync(at('ncrna.json'), 'utf8')).backbone.width).toBe(120);
  },
  SLOW,
);
