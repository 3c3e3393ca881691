import { expect, test } from 'vitest';
import { largestGap, seededSequence } from '../../test/sequences.ts';
import { encode } from '../bio/sequence.ts';
import { defaultModel } from '../inference/models/catalogue.ts';
import { replaced } from '../inference/spliceEdits.ts';
import { UNWATCHED } from '../inference/task.ts';
import { createNodeLibrary } from './node.ts';

const { model } = await createNodeLibrary().load(defaultModel('splice'));

const EXON = `TACTAACCTTTTTCTCTTTTCAGGTGGAAGAAGACCTGGAGAAGCTGCAGGAAGAGATCAAGGAGGAAGCTCTGGAGAAGAAGCAGGTAAGTAT`;
/** Longer than the model's reach to both sides, with an exon every thousand bases or so. */
const gene = Array.from({ length: 12 }, (_, k) => seededSequence(950, k + 1) + EXON).join('');
const bases = encode(gene);
const middle = { start: 6150, end: 6280 };

const scores = async (sequence, range) =>
  (await model.predict(sequence, range, ['score'], UNWATCHED)).score.heart;

test('windows in any order give the numbers of the whole', async () => {
  const whole = await scores(bases.slice(), { start: 0, end: bases.length });
  for (const [start, end] of [
    [0, 300],
    [300, 7000],
    [7000, 7100],
    [6000, 6300],
    [12_000, bases.length],
  ]) {
    expect(largestGap(await scores(bases, { start, end }), whole.slice(start, end))).toBeLessThan(
      1e-5,
    );
  }
});

test('what lies thousands of bases away counts, up to the context and no farther', async () => {
  const within = (reach: number) =>
    scores(
      bases.map((base, k) => (k < middle.start - reach || k >= middle.end + reach ? 4 : base)),
      middle,
    );
  const whole = await scores(bases, middle);
  expect(largestGap(await within(model.context), whole)).toBeLessThan(1e-6);
  expect(largestGap(await within(2000), whole)).toBeGreaterThan(1e-4);
});

test('an edit scores as the edited sequence does', async () => {
  for (const range of [
    middle,
    { start: 0, end: 40 },
    { start: gene.length - 60, end: gene.length },
  ]) {
    const editor = await model.editor(bases, range, UNWATCHED);
    expect(largestGap(editor.reference.heart, await scores(bases, range))).toBeLessThan(1e-5);
    for (const replacement of [encode('AG'), encode(EXON + EXON)]) {
      const [edited] = await editor.predict(range, replacement, UNWATCHED);
      const afresh = await scores(...replaced(bases, range, replacement));
      expect(largestGap(edited.heart, afresh)).toBeLessThan(1e-5);
    }
  }
});
