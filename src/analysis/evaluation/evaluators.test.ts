import { expect, test } from 'vitest';
import { hasReference, referenceRows } from '../../../test/reference.ts';
import { callPairs, collectProbabilities } from '../../bio/pairs.ts';
import { pairingBonus } from '../../bio/probing.ts';
import { byTissue } from '../../bio/tracks.ts';
import { structureAgreement } from './agreement.ts';
import { EVALUATORS, sampleOf, summarise } from './evaluators.ts';
import { toReport } from './json.ts';

const testCase = (sequence, measured) => {
  const record = { id: 'rna', sequence, warnings: [] };
  return { record, measurement: { ...record, ...measured } };
};

function profile(probe, values, rest = {}) {
  const value = { '2A3': new Float32Array(4).fill(0.5), DMS: Float32Array.of(0, 0.25, 0.5, 0.75) };
  const measured = { kind: 'reactivity', probe, values: Float32Array.from(values), ...rest };
  return sampleOf('reactivity', testCase('ACGU', measured), { value });
}

test('the error is pooled over measured bases, with labels clipped and ranks not', () => {
  const samples = [profile('DMS', [-1, NaN, 2, 3]), profile('2A3', [NaN, NaN, NaN, 0.25])];
  const { scores, probes } = summarise('reactivity', samples);
  expect(scores).toMatchObject({ mae: 0.25, bases: 4 });
  expect(probes.DMS.spearman).toBeCloseTo(1);
  expect(
    summarise('reactivity', [profile('2A3', [0, 0, 0, 0]), samples[0]]).scores.mae,
  ).toBeCloseTo(2.75 / 7);
});

test('an undefined score is null in the report', () => {
  const summary = summarise('reactivity', [profile('2A3', [0, 0, 0, 0])]);
  const report = JSON.parse(toReport('reactivity', [], summary));
  expect(report).toMatchObject({ mae: 0.5, pearson: null, auroc: null });
});

test('raw rates are normalised, and a missing probe is guessed, each with a statement', () => {
  const normalisation = 'mutation rates, not normalised';
  const { facts, warnings, measured } = profile(undefined, [0.02, 0.02, NaN, NaN], {
    normalisation,
  });
  expect(facts).toEqual({ probe: 'DMS', normalisation: '90th percentile: divided by 0.02' });
  expect(warnings).toEqual(['The file names no probe, so it is taken to be DMS.']);
  expect(measured[0]).toBe(1);
});

test("a profile is held against the record's own structure, with DMS at A and C alone", () => {
  const against = (probe) => {
    const values = Float32Array.of(0.1, 0.5, 0.3, 0, 0.9, NaN);
    const { record, measurement } = testCase('ACAGAU', { kind: 'reactivity', probe, values });
    const pairs = [
      { i: 0, j: 5 },
      { i: 1, j: 4 },
    ];
    const value = { '2A3': values, DMS: values };
    return sampleOf('reactivity', { record: { ...record, pairs }, measurement }, { value });
  };
  const [shape, dms] = [against('2A3'), against('DMS')];
  expect(structureAgreement(shape, shape.paired)).toEqual({ auroc: 1 / 6, conflicts: [4, 1] });
  expect(summarise('reactivity', [dms]).scores.structure_auroc).toBeCloseTo(1 / 3);
  const unstructured = summarise('reactivity', [profile('2A3', [0, 0, 0, 0])]);
  expect(unstructured.scores).not.toHaveProperty('structure_auroc');
});

function fold(known, listed) {
  const probabilities = collectProbabilities(12, (i, j) => listed[`${i} ${j}`] ?? 0);
  const pairs = known.map(([i, j]) => ({ i, j }));
  const value = { probabilities, pairs: callPairs(probabilities, 0.5) };
  const measured = { kind: 'structure', length: 12, pairs };
  return sampleOf('structure', testCase('GGAAGAACCAAC', measured), { value });
}

test('F1 is averaged over sequences, and pooled for the rare classes of pairs', () => {
  const known = [
    [0, 8],
    [1, 7],
    [2, 6],
    [4, 11],
  ];
  const samples = [
    fold(known, { '0 8': 0.75, '1 7': 0.75, '4 11': 0.75, '3 10': 0.25 }),
    fold([[0, 8]], { '1 7': 0.75 }),
  ];
  const { scores, calibration } = summarise('structure', samples);
  expect(scores.f1).toBeCloseTo(6 / 7 / 2);
  expect(scores).toMatchObject({ pseudoknot_f1: 1, pseudoknot_pairs: 1, noncanonical_f1: 0 });
  expect(calibration[6]).toEqual({ from: 0.7, to: 0.8, pairs: 4, predicted: 0.75, observed: 0.75 });
  expect(scores.ece).toBeCloseTo(0.25 / 5);
  // Two of the five known pairs are not listed, and so are never reached.
  expect(scores.auprc).toBeCloseTo(0.75 * 0.6);
  expect(EVALUATORS.structure.plots(samples).precisionRecall.x.at(-1)).toBeCloseTo(0.6);
});

function gene(sequence, exons, tracks) {
  const transcripts = [
    { id: 't', strand: '+', exons: exons.map(([start, end]) => ({ start, end })) },
  ];
  const value = { score: byTissue((tissue) => Float32Array.from(tracks(tissue))) };
  return sampleOf('splice', testCase(sequence, { kind: 'exons', transcripts }), { value });
}

test('a transcript’s ends are no sites, and its flanks are not scored', () => {
  const exons = [
    [1, 3],
    [6, 9],
  ];
  const { observed } = gene('ACGTACGTAC', exons, () => new Array(10).fill(0));
  expect([...observed]).toEqual([NaN, 0, 1, 0, 0, 0, 1, 0, 0, NaN]);
});

test.skipIf(!hasReference)('Pangolin’s tracks get their known scores on the test genes', () => {
  const samples = referenceRows('data/splice/test.jsonl.gz').map(({ sequence, exons, pangolin }) =>
    gene(sequence, exons, (tissue) => pangolin[tissue]),
  );
  const { auprc, topk, sites, bases } = EVALUATORS.splice.score(samples);
  expect([auprc.toFixed(3), topk.toFixed(3), sites, bases]).toEqual([
    '0.978',
    '0.929',
    322,
    238082,
  ]);
});

test('a quiet base is drawn to pair and a reactive one is not, and DMS leaves G and U alone', () => {
  const [quiet, reactive, g, missing] = pairingBonus(
    'ACGA',
    Float32Array.of(-1, 2, 2, NaN),
    'DMS',
    1,
  );
  expect(quiet).toBeCloseTo(0.6 / 0.616);
  expect(reactive).toBeCloseTo((0.6 - 1.8 * Math.log(3)) / 0.616);
  expect([g, missing]).toEqual([NaN, NaN]);
});
