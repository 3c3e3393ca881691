import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { probabilityOf } from '../src/bio/pairs.ts';
import { analyse, CATALOGUE, openModels, readRecords, toPrediction } from '../src/index.ts';
import { hasWeights, WEIGHTS } from './reference.ts';

const TOLERANCE = 1e-4;
/** The files list the pairs over this probability. */
const LISTED = 0.01;

const { records } = readRecords(readFileSync('test/parity/sequences.fa'));
const models = openModels(WEIGHTS);
const pathOf = (id: string) => `test/parity/${id}.json`;

/** The largest difference at any number of `expected`. A missing number gives NaN. */
function largestDifference(actual, expected): number {
  if (typeof expected === 'number') return Math.abs(actual - expected);
  return Math.max(
    ...Object.keys(expected).map((key) => largestDifference(actual[key], expected[key])),
  );
}

test('every bundled model has reference outputs of its current version', () => {
  for (const { id, version } of CATALOGUE.filter(({ origin }) => origin === 'bundled')) {
    expect(JSON.parse(readFileSync(pathOf(id), 'utf8')).version, id).toBe(version);
  }
});

for (const info of CATALOGUE.filter(({ id }) => existsSync(pathOf(id)))) {
  const { source, cases, repeatTo } = JSON.parse(readFileSync(pathOf(info.id), 'utf8'));

  describe.skipIf(info.origin === 'published' && !hasWeights(info.folder))(info.name, () => {
    test.each(Object.keys(cases))(`on %s, equals ${source}`, async (name) => {
      const { sequence } = records.find(({ id }) => id === name);
      const record = { id: name, sequence: sequence.padEnd(repeatTo ?? 0, sequence), warnings: [] };
      const result = await analyse(models, { analysis: info.analysis, model: info.id, record });
      if (info.analysis !== 'structure') {
        const actual = toPrediction(record, [result])[info.analysis];
        expect(largestDifference(actual, cases[name])).toBeLessThan(TOLERANCE);
        return;
      }
      const [actual, listed] = [result.value.probabilities, cases[name].probabilities];
      const gaps = listed.map(([i, j, p]) => Math.abs(probabilityOf(actual, i, j) - p));
      expect(Math.max(...gaps)).toBeLessThan(TOLERANCE);
      expect(actual.p.filter((p) => p > LISTED + TOLERANCE).length).toBeLessThanOrEqual(
        listed.length,
      );
    });
  });
}
