import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { MEASUREMENTS, SETTINGS } from './state.ts';

const shared = { file: 'a', id: 'rna', warnings: [] };

test('a profile comes back from a link to the last bit', () => {
  const value = fc.float({ noDefaultInfinity: true }).filter((one) => !Object.is(one, -0));
  fc.assert(
    fc.property(fc.array(value), (list) => {
      const measurements = [{ ...shared, kind: 'reactivity', values: Float32Array.from(list) }];
      const saved = JSON.stringify(z.encode(MEASUREMENTS.schema, measurements));
      expect(MEASUREMENTS.schema.parse(JSON.parse(saved))).toEqual(measurements);
    }),
    { seed: 1 },
  );
});

test('what the first release stored is read whole', () => {
  const transcripts = [{ id: 't', strand: '-', exons: [{ start: 0, end: 2 }] }];
  const measurements = [
    {
      ...shared,
      kind: 'reactivity',
      sequence: true,
      probe: 'DMS',
      offset: -1,
      values: [null, 0.1],
    },
    { ...shared, kind: 'structure', length: 9, pairs: [{ i: 0, j: 8 }] },
    { ...shared, kind: 'exons', sequence: 'ACGT', transcripts },
  ];
  expect(z.encode(MEASUREMENTS.schema, MEASUREMENTS.schema.parse(measurements))).toEqual(
    measurements,
  );
  const settings = { normalisation: '2-8', batch: 'splice', engine: 'ribolens-fold', strength: 1 };
  expect(SETTINGS.schema.parse(settings)).toEqual(settings);
});
