import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SAMPLES } from '../../../test/formatSamples.ts';
import { hasReference, referencePath, referenceRows } from '../../../test/reference.ts';
import { readRecords } from '../read.ts';
import { readMeasurements } from './read.ts';

const read = (input, name?) => {
  const { measurements, problems } = readMeasurements(input, name);
  expect(problems).toEqual([]);
  return measurements;
};
const VALUES = Float32Array.of(NaN, 0.5, 1.5, 0);

describe('measured reactivity', () => {
  it.each(['map', 'profile', 'rdat', 'xml', 'ribonanza', 'jsonl'])(
    'lies along its sequence in %s',
    (format) => {
      expect(read(SAMPLES[format], 'a.txt')[0]).toMatchObject({
        kind: 'reactivity',
        id: 'a',
        sequence: 'GAAC',
        values: VALUES,
      });
      expect(readRecords(SAMPLES[format]).records).toMatchObject([{ sequence: 'GAAC' }]);
    },
  );

  it.each([
    SAMPLES.shape,
    '2 0,5\n3 1,5\n4 0',
    '1;NA\n2;0,5\n3;1,5\n4;0',
    'position,reactivity\n1,\n2,0.5\n3,1.5\n4,0',
  ])('counts from position 1 in %j', (text) =>
    expect(read(text)).toMatchObject([{ values: VALUES }]),
  );

  it('takes numbers as spreadsheets write them', () => {
    const text = SAMPLES.profile.replace('\n1\t', '\n1E+00\t').replace('0.5', '０.５');
    expect(read(text)).toMatchObject([{ sequence: 'GAAC', values: VALUES }]);
  });

  it('names its probe and offset, and follows a mutation, in RDAT', () => {
    expect(read(SAMPLES.rdat.replace('DMS', 'DMS mutation:A12C'))).toMatchObject([
      { probe: 'DMS', firstPosition: 11, sequence: 'GCAC' },
    ]);
  });

  it.each([
    [SAMPLES.shape.replace('1.5', 'high'), 3, /"high" is not a number/],
    [SAMPLES.shape + SAMPLES.shape, 5, /comes after 4/],
    [SAMPLES.rdat.replace('OFFSET 10', 'OFFSET 0'), 7, /OFFSET/],
    [SAMPLES.xml.replace('NaN,', ''), 7, /3 values for 4 bases/],
    [SAMPLES.xml.slice(0, -30), 10, /cut short/],
    [SAMPLES.jsonl.replace('[0,3]', '[1,4]'), 1, /from 0 to 3/],
    [SAMPLES.profile.replace('\n1\t', '\n#DIV/0!\t'), 2, /whole number/],
    [SAMPLES.fasta, undefined, /no reactivity/],
  ])('names the fault in bad file %#', (text, line, cause) => {
    const { measurements, problems } = readMeasurements(text);
    expect(measurements).toEqual([]);
    expect([problems[0].line, problems[0].message]).toEqual([line, expect.stringMatching(cause)]);
  });
});

it('takes known structures and exons, with or without a sequence', () => {
  const pairs = [{ i: 0, j: 3 }];
  expect(read(SAMPLES.jsonl).slice(1)).toMatchObject([
    { kind: 'structure', pairs },
    {
      kind: 'exons',
      transcripts: [
        {
          exons: [
            { start: 0, end: 1 },
            { start: 3, end: 4 },
          ],
        },
      ],
    },
  ]);
  expect(read(SAMPLES.ct)).toMatchObject([{ kind: 'structure', sequence: 'GAAC', pairs }]);
  expect(read('(..)\n', 'x.dbn')).toEqual([
    { kind: 'structure', id: 'x', length: 4, pairs, warnings: [] },
  ]);
  expect(readMeasurements(SAMPLES.bed)).toMatchObject({ annotation: [{ id: 't1' }], problems: [] });
});

describe.skipIf(!hasReference)('the reference measurements', { timeout: 120_000 }, () => {
  const file = (path) => read(readFileSync(referencePath(path)), path);

  it.each([
    ['DENV2_EX-1M7_MAP.map', 1, 10723, undefined],
    ['DMS_TPP_profile.txt', 1, 137, undefined],
    ['TRNAPH_DCP_RENORM.rdat', 3, 133, '1M7'],
    ['yeast_18S_2A3_rnaframework.xml', 1, 1800, '2A3'],
    ['ribonanza_PK50_Wu_Twist_DMS_first20.csv', 20, 115, 'DMS'],
  ])('include %s', (name, count, length, probe) => {
    const all = file(`formats/${name}`);
    const [first] = all;
    expect([all.length, first.sequence.length, first.values.length, first.probe]).toEqual([
      count,
      length,
      length,
      probe,
    ]);
  });

  it('equal their JSON', () => {
    const [long, pdb] = ['data/reactivity/long.jsonl.gz', 'data/structure/TS1.jsonl.gz'];
    const text = (values) => Float32Array.from(values, (value) => value ?? NaN).join();
    expect(file(long).map(({ values }) => text(values))).toEqual(
      referenceRows(long).map(({ reactivity }) => text(reactivity)),
    );
    expect(file(pdb).map(({ pairs }) => pairs.map(({ i, j }) => [i, j]))).toEqual(
      referenceRows(pdb).map(({ pairs }) => pairs),
    );
  });
});
