import fc from 'fast-check';
import { byTissue } from '../src/bio/tracks.ts';
import type { Session } from '../src/formats/session.ts';

/** What the files in `frozen/` hold. Neither they nor this may change once released. */
export const FROZEN_SESSION: Session = {
  records: [
    { id: 'hairpin', sequence: 'GGGCGAAAGCCC', warnings: [] },
    {
      id: 'β <b>',
      description: 'every field',
      sequence: 'ACGTNACGTACG',
      warnings: ['Y at position 5 counts as N.'],
      locus: { chrom: 'chr11', start: 100, end: 112, strand: '-' },
      transcripts: [
        {
          id: 't1',
          gene: 'g1',
          strand: '+',
          exons: [
            { start: 0, end: 3 },
            { start: 8, end: 12 },
          ],
          cds: { start: 1, end: 10 },
        },
      ],
    },
  ],
  selected: 1,
  settings: {
    models: {
      reactivity: 'ribolens-reactivity',
      structure: 'ribolens-fold',
      splice: 'ribolens-splice',
    },
    versions: { 'ribolens-reactivity': '1', 'ribolens-fold': '1', 'ribolens-splice': '1' },
    strand: '-',
    region: { start: 2, end: 8 },
  },
  view: {
    range: { start: 1, end: 11 },
    selection: { start: 3, end: 5 },
    quantity: 'usage',
    dmsAllBases: true,
    tool: null,
  },
  features: { sample: { depth: 2 } },
  recordFeatures: { 1: { marks: [1, 2] } },
};

const common = { record: 1, strand: '+', region: { start: 2, end: 8 }, warnings: [] } as const;
const modelled = (id: string) => ({ chosen: id, model: { id, version: '1' } });
const ramp = (length: number, top: number) =>
  Float32Array.from({ length }, (_, at) => (top * at) / length);

export const FROZEN_RESULTS = [
  {
    ...common,
    ...modelled('ribolens-reactivity'),
    analysis: 'reactivity',
    value: { '2A3': ramp(6, 1), DMS: Float32Array.of(0.1, NaN, 0.3, 0.4, 0.5, 1) },
  },
  {
    ...common,
    ...modelled('ribolens-fold'),
    analysis: 'structure',
    value: {
      pairs: [{ i: 0, j: 5, p: 0.75 }],
      probabilities: {
        i: Uint32Array.of(0, 1),
        j: Uint32Array.of(5, 5),
        p: Float32Array.of(0.75, 0.01),
      },
    },
  },
  {
    ...common,
    ...modelled('ribolens-splice'),
    analysis: 'splice',
    strand: '-',
    region: null,
    warnings: ['A note.'],
    value: {
      score: byTissue((_, k) => ramp(12, 1 / (k + 1))),
      usage: byTissue((_, k) => ramp(12, 1 / (k + 5))),
    },
  },
];

const sequences = fc.string({
  unit: fc.constantFrom(...'ACGTUN'),
  minLength: 1,
  maxLength: 300,
  size: 'max',
});
const texts = fc.string({ unit: 'grapheme' });
const names = fc.stringMatching(/^[a-z][a-z-]{0,8}$/);
const dictionary = (values) => fc.dictionary(names, values, { maxKeys: 3, noNullPrototype: true });
const features = dictionary(fc.oneof(texts, fc.array(fc.integer()), dictionary(fc.boolean())));
const record = (model) => fc.record(model, { noNullPrototype: true });

function ranges(length: number) {
  const range = fc
    .tuple(fc.nat(length - 1), fc.nat(length - 1))
    .map(([a, b]) => ({ start: Math.min(a, b), end: Math.max(a, b) + 1 }));
  return fc.option(range);
}

export const sessions: fc.Arbitrary<Session> = fc
  .array(
    record({
      id: texts,
      description: texts,
      sequence: sequences,
      warnings: fc.array(texts, { maxLength: 2 }),
    }),
    { minLength: 1, maxLength: 4 },
  )
  .chain((records) => fc.nat(records.length - 1).map((selected) => ({ records, selected })))
  .chain(({ records, selected }) => {
    const range = ranges(records[selected].sequence.length);
    return record({
      records: fc.constant(records),
      selected: fc.constant(selected),
      settings: record({
        models: dictionary(names),
        versions: dictionary(texts),
        strand: fc.constantFrom('+', '-'),
        region: range,
        span: fc.integer({ min: 10, max: 5000 }),
      }),
      view: record({
        range,
        selection: range,
        quantity: fc.constantFrom('score', 'usage'),
        dmsAllBases: fc.boolean(),
        tool: fc.option(names),
      }),
      features,
      recordFeatures: features.map((state) => ({ [selected]: state })),
    });
  });

/** Bases that do not compress, the same at every call. */
export function randomBases(length: number): string {
  let state = 1;
  return Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return 'ACGT'[state >>> 30];
  }).join('');
}
