import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assign, ownRecords } from './assign.ts';
import { divisorOf } from './normalise.ts';
import { placeMeasurement } from './placement.ts';

const TRNA = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';
const OTHER = 'GGGCUUGUAGCUCAGGUGGUUAGAGCGCACCCCUGAUAAGGGUGAGGUCGGUGGUUCAAGUCCACUCAGGCCUACCA';
const record = (sequence, id = 'rna') => ({ id, sequence, warnings: [] });
const profile = (sequence, length = sequence.length, id = 'file') => ({
  kind: 'reactivity',
  id,
  sequence,
  values: new Float32Array(length),
  warnings: [],
});
const placed = (measurement, offset?) =>
  placeMeasurement({ record: record(TRNA), measurement, offset });

test('T and U are the same base', () => {
  expect(placed(profile(TRNA.replaceAll('U', 'T')))).toMatchObject({ offset: 0, warnings: [] });
});

test('any stretch of the record is found where it was cut', () => {
  fc.assert(
    fc.property(fc.nat(56), fc.integer({ min: 14, max: 76 }), (start, length) => {
      expect(placed(profile(TRNA.slice(start, start + length))).offset).toBe(start);
    }),
    { seed: 1 },
  );
});

test('a construct with flanks overhangs the record', () => {
  const { offset, covered, warnings } = placed(profile(`GGAACAAACA${TRNA}AAAGAAACAAC`));
  expect({ offset, covered }).toEqual({ offset: -10, covered: { start: 0, end: 76 } });
  expect(warnings[0]).toContain('Bases 11 to 86 of the 97 in the file lie at 1 to 76');
});

test('a substitution is named, and the rest is matched', () => {
  const { substituted, warnings } = placed(profile(`${TRNA.slice(0, 29)}C${TRNA.slice(30)}`));
  expect(substituted).toEqual([29]);
  expect(warnings[0]).toContain('G30C');
});

test.each([
  ['a deletion', TRNA.slice(0, 50) + TRNA.slice(51), /insertion or a deletion/],
  ['another RNA', 'ACACACAGAGAGAUAUAUACACACGGGGGGGG', /no stretch in common/],
  ['the other strand', 'UGGUGCGAAUUCUGUGGAUCGAACACAGG', /reverse complement/],
])('%s is refused by name', (_, sequence, message) => {
  expect(() => placed(profile(sequence))).toThrow(message);
});

test('a repeat needs an offset', () => {
  const testCase = { record: record(TRNA + TRNA), measurement: profile(TRNA) };
  expect(() => placeMeasurement(testCase)).toThrow(/offsets 0, 76/);
  expect(placeMeasurement({ ...testCase, offset: 76 }).covered).toEqual({ start: 76, end: 152 });
});

test('a longer profile with no sequence needs an offset', () => {
  expect(() => placed(profile(undefined, 90))).toThrow(/90 positions.*76 bases/);
  expect(placed(profile(undefined, 90), -14).covered).toEqual({ start: 0, end: 76 });
  expect(() => placed(profile(undefined, 90), 80)).toThrow(/lies outside/);
});

test('measurements find their records by sequence, or else by name', () => {
  const measurements = [
    profile(OTHER),
    profile(TRNA.slice(5, 60)),
    profile(undefined, 77, 'ile'),
    profile(undefined, 77, 'nobody'),
  ];
  const { matches, mismatches } = assign([record(TRNA), record(OTHER, 'ile')], { measurements });
  expect(matches.map((match) => match.record)).toEqual([1, 0, 1]);
  expect(mismatches).toEqual(['nobody: It has no sequence, and no record has its name.']);
});

test('profiles of one RNA share a record, and its mutants do not', () => {
  const { records, matches } = ownRecords([profile(TRNA), profile(OTHER), profile(TRNA)]);
  expect(new Set(records.map(({ id }) => id)).size).toBe(2);
  expect(matches.map((match) => match.record)).toEqual([0, 1, 0]);
});

test('each normalisation divides by what it states', () => {
  const values = Float32Array.from({ length: 101 }, (_, k) => (k === 0 ? NaN : k)).with(100, 900);
  expect(divisorOf(values, 'p90')).toBeCloseTo(90.1);
  expect(divisorOf(values, '2-8')).toBe(94.5);
  expect(divisorOf(values, 'boxplot')).toBe(94.5);
  expect(divisorOf(values.with(99, 800).with(98, 700), 'boxplot')).toBe(92.5);
  expect(divisorOf(new Float32Array(5), 'p90')).toBeNaN();
});
