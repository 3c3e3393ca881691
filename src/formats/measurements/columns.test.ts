import { describe, expect, it } from 'vitest';
import { sheet, workbook } from '../../../test/formatSamples.ts';
import { assign } from '../../analysis/evaluation/assign.ts';
import { placeMeasurement } from '../../analysis/evaluation/placement.ts';
import { readRecords } from '../read.ts';
import { sniff } from '../sniff.ts';
import { readMeasurements } from './read.ts';

const BASES = 'GGAUACCU';
const VALUES = [0.07, 0.03, 1.24, 0.5, NaN, 0.11, 0.9, 0.25];

/** A row for each base, from its position, its value and its base. */
const rows = (row, missing = 'nan') =>
  VALUES.map((value, k) => row(k + 1, Number.isNaN(value) ? missing : value, BASES[k])).join('\n') +
  '\n';
const small = (n) => ((n * 7) % 5) / 100 + 0.01;
const savetxt = (value) => (value === 'nan' ? value : value.toExponential(18));

function expectProfile(input, options?) {
  const { measurements, problems } = readMeasurements(input, 'a.txt', options);
  expect(problems).toEqual([]);
  expect(measurements.map(({ values }) => values)).toEqual([Float32Array.from(VALUES)]);
  expect(sniff(Buffer.from(input), 'a.txt').kind).toBe('reactivity');
  return measurements[0];
}

describe('the profile is found', () => {
  it.each([
    ['an unnamed row index', `,position,reactivity\n${rows((n, v) => `${n - 1},${n},${v}`, '')}`],
    ['a row index and no header', rows((n, v) => `${n - 1}\t${n}\t${v}`)],
    ["R's row names", `"pos" "value"\n${rows((n, v) => `"${n}" ${n} ${v}`, 'NA')}`],
    ["R's row names and tabs", `position\treactivity\n${rows((n, v) => `${n}\t${n}\t${v}`, 'NA')}`],
    [
      'a row index named for reactivity',
      `Position,Reactivity index,Reactivity\n${rows((n, v) => `${n},${n},${v}`)}`,
    ],
    ['bases with their positions', rows((n, v, base) => `${base}${n} ${v}`)],
    [
      "rows from the 3' end",
      rows((n, v) => `${n} ${v}`)
        .split('\n')
        .reverse()
        .join('\n'),
    ],
    [
      'rows sorted by value',
      rows((n, v) => `${v} ${n}`)
        .trim()
        .split('\n')
        .sort()
        .join('\n')
        .replace(/(\S+) (\S+)/g, '$2 $1'),
    ],
    [
      'dashes for units',
      `Position,Base,Reactivity\n-,,-\n${rows((n, v, base) => `${n},${base},${v}`)}`,
    ],
    ['a division by zero', rows((n, v) => `${n},${v}`, '#DIV/0!')],
    ['a division by zero in one column', rows((_, v) => v, '#DIV/0!')],
    [
      'a bad cell in the first control',
      `nt\tuntreated\t1M7\n${rows((n, v) => `${n}\t${n === 1 ? 'about 0' : small(n)}\t${v}`)}`,
    ],
    ['quoted numbers in JSON', JSON.stringify({ sequence: BASES, reactivity: VALUES.map(String) })],
    [
      'Infinity in JSON',
      `{"sequence":"${BASES}","reactivity":[${VALUES.join().replace('NaN', 'Infinity')}]}`,
    ],
    ['a total under bedGraph', `${rows((n, v) => `a\t${n - 1}\t${n}\t${v}`)}Total\t28\t36\t3.1`],
    ['water as the control', `pos,H2O,signal\n${rows((n, v) => `${n},${small(n)},${v}`)}`],
    [
      'sentences around a fence',
      `Here is the table:\n\`\`\`\n${rows((n, v) => `${n},${v}`)}\`\`\`\nHope it helps`,
    ],
    ['the error first', `nt,SEM,mean\n${rows((n, v) => `${n},${small(n)},${v}`)}`],
    [
      'a standard deviation',
      `Pos;SHAPE stdev;SHAPE\n${rows((n, v) => `${n};${small(n)};${v}`).replaceAll('.', ',')}`,
    ],
    [
      'a DMSO control',
      `Position,Base,DMSO,NAI\n${rows((n, v, b) => `${n},${b},${small(n)},${v}`)}`,
    ],
    ['a minus control', `nt\t-DMS\t+DMS\n${rows((n, v) => `${n}\t${small(n)}\t${v}`)}`],
    [
      'an untreated reactivity',
      `position,Untreated reactivity,Treated reactivity\n${rows((n, v) => `${n},${small(n)},${v}`)}`,
    ],
    [
      'raw values',
      `position,raw reactivity,normalised reactivity\n${rows((n, v) => `${n},${small(n)},${v}`)}`,
    ],
    ['read depth', `site base depth score\n${rows((n, v, b) => `${n} ${b} ${900 + n * n} ${v}`)}`],
    ['the position last', `reactivity,base,position\n${rows((n, v, b) => `${v},${b},${n}`)}`],
    ['bases and no positions', `base,reactivity\n${rows((_, v, b) => `${b},${v}`)}`],
    ["ViennaRNA's rows without a value", rows((n, v, b) => `${n} ${b} ${v}`, '')],
    ['numpy.savetxt', `# position reactivity\n${rows((n, v) => `${savetxt(n)} ${savetxt(v)}`)}`],
    ['one column from numpy.savetxt', rows((_, v) => savetxt(v))],
    ['one column with a name and a blank', `Reactivity\n${rows((_, v) => v, '')}`],
    ['one column with decimal commas', rows((_, v) => v).replaceAll('.', ',')],
    ['one row', VALUES.join(',')],
    ['a printed array', `[${VALUES.slice(0, 4).join(' ')}\n ${VALUES.slice(4).join('  ')}]`],
    ["an array's repr", `array([${VALUES.join(', ')}], dtype=float32)`],
    ['a list of NumPy scalars', `[${VALUES.map((v) => `np.float64(${v})`).join(', ')}]`],
    ['a printed matrix', `[${rows((n, v) => ` [${n}. ${v}]`).trim()}]`],
    [
      'a Markdown table',
      `\`\`\`\n| Position | Reactivity |\n|---:|:---|\n${rows((n, v) => `| ${n} | ${v} |`)}\`\`\``,
    ],
    ['a units row', `Position,Reactivity\n(nt),(a.u.)\n${rows((n, v) => `${n}.0,${v}`)}`],
    ['a units row and spaces', `pos value\nnt a.u.\n${rows((n, v) => `${n} ${v}`)}`],
    [
      'a totals row',
      `Position,Base,Reactivity\n${rows((n, v, b) => `${n},${b},${v}`)}Total,,3.1\n`,
    ],
    ['an unlabelled sum', `Position,Reactivity\n${rows((n, v) => `${n},${v}`)},3.1\n`],
    ['a mean under .shape', `${rows((n, v) => `${n}\t${v}`)}Mean\t0.44\n`],
    ['empty columns', rows((n, v) => `,${n},,${v},`)],
    [
      'an empty column with a name',
      `position,reactivity,reactivity 2,notes\n${rows((n, v) => `${n},${v},,`)}`,
    ],
    [
      'variable steps',
      `track type=wiggle_0\nvariableStep chrom=a\n${rows((n, v) => (v ? `${n} ${v}` : ''), '')}`,
    ],
    [
      'two blocks of fixed steps',
      `fixedStep chrom=a start=1\n${rows((_, v) => v, 'fixedStep chrom=a start=6 step=1')}`,
    ],
    ['bedGraph with no track line', rows((n, v) => `1\t${n - 1}\t${n}\t${v}`)],
    [
      'a control track',
      ['untreated', '1M7']
        .map(
          (name, k) =>
            `track type=bedGraph name="${name}"\n${rows((n, v) => `a ${n - 1} ${n} ${k ? v : 0.5}`)}`,
        )
        .join(''),
    ],
    [
      'icSHAPE with no abundance',
      `a\t8\t*\t${rows((_, v) => v, 'NULL')
        .trim()
        .replaceAll('\n', '\t')}`,
    ],
    [
      'a sheet of notes before it',
      workbook({
        Notes: sheet(['Read me']),
        Data: sheet(['nt', 'SHAPE'], ...VALUES.map((v, k) => [k + 1, v || 'NA'])),
      }),
    ],
  ])('with %s', (_, input) => void expectProfile(input));

  it('with its error', () => {
    const { errors } = expectProfile(
      `pos,reactivity,reactivity_sd\n${rows((n, v) => `${n},${v},0.5`)}`,
    );
    expect(errors).toEqual(new Float32Array(8).fill(0.5));
  });

  it('for each reagent and each replicate', () => {
    const read = (header) =>
      readMeasurements(`${header}\n${rows((n, v) => `${n},${v},${v}`)}`).measurements;
    expect(read('position,2A3,DMS').map(({ probe }) => probe)).toEqual(['2A3', 'DMS']);
    expect(read('position,reactivity_rep1,reactivity_rep2')).toHaveLength(2);
  });

  it("in ViennaRNA's columns, however many whole numbers come first", () => {
    const zeros = Array.from({ length: 60 }, (_, k) => `${k + 1} A 0\n`).join('');
    const [{ kind, sequence }] = readMeasurements(`${zeros}61 C 0.5\n62 G 0.25\n`).measurements;
    expect([kind, sequence.length]).toEqual(['reactivity', 62]);
  });
});

describe('a table that leaves the profile in doubt', () => {
  it.each([
    ['position,apo,holo\n', ['apo', 'holo']],
    ['position,reactivity 25C,reactivity 37C\n', ['reactivity 25C', 'reactivity 37C']],
    ['position,untreated,SD\n', ['untreated', 'SD']],
    ['', ['column 2', 'column 3']],
  ])('asks with the header %j, and takes a name or a number', (header, columns) => {
    const text = header + rows((n, v) => `${n},${small(n)},${v}`);
    expect(readMeasurements(text)).toMatchObject({ measurements: [], columns, problems: [{}] });
    for (const column of [columns[1].toUpperCase(), '3']) expectProfile(text, { column });
    expect(readMeasurements(text, 'a', { column: 'x' }).problems[0].message).toMatch(
      /no column "x"/,
    );
  });

  it('still gives its sequence', () => {
    const text = `position,base,apo,holo\n${rows((n, v, b) => `${n},${b},${v},${v}`)}`;
    expect(readRecords(text).records).toMatchObject([{ sequence: BASES }]);
  });
});

describe('values with no sequence', () => {
  const record = { id: 'a', sequence: BASES, warnings: [] };

  it('and no positions must be as many as the bases', () => {
    const [measurement] = readMeasurements(VALUES.slice(1).join('\n')).measurements;
    expect(() => placeMeasurement({ record, measurement })).toThrow(/7 positions.*8 bases/);
    expect(placeMeasurement({ record, measurement, offset: 1 }).covered).toEqual({
      start: 1,
      end: 8,
    });
  });

  it("do not go to the only record if they are another transcript's", () => {
    const reading = readMeasurements(
      ['b', 'a'].map((id) => rows((n, v) => `${id}\t${n - 1}\t${n}\t${v}`)).join(''),
    );
    expect(assign([record], reading, { fallback: 0 })).toMatchObject({
      matches: [{ measurement: { id: 'a' } }],
      mismatches: [expect.stringMatching(/^b: /)],
    });
  });
});

it.each([
  ['a\t0\t2\t0.5\na\t1\t3\t0.2\n', /Position 2 has two values/],
  ['fixedStep chrom=a start=0\n0.5\n', /start is 1 or more/],
  ['variableStep chrom=chr1\n41258472 0.5\n', /Number them along the RNA/],
  ['a\t9\t1.5\tNULL\t0.1\t0.2\t0.3\n', /4 values for 9 bases/],
  ['[0.1 0.2 ... 0.3]', /NumPy has shortened/],
])('%j is refused', (text, cause) => {
  expect(readMeasurements(text)).toMatchObject({
    measurements: [],
    problems: [{ message: expect.stringMatching(cause) }],
  });
});

it.each(['a\t0\t10\t1\na\t20\t30\t2\n', '17\t10\t20\t1\n17\t30\t40\t2\n'])(
  '%j stays BED',
  (text) => {
    expect(readMeasurements(text).annotation).toHaveLength(2);
  },
);

it.each([
  [
    `pos,SHAPE no ligand,SHAPE ligand\n${rows((n, v) => `${n},${v},${small(n)}`)}`,
    /Several columns/,
  ],
  [`,untreated\n${rows((n, v) => `${n - 1},${v}`)}`, /No column looks like reactivity/],
  [rows((n) => `${n}\t`), /positions, with no reactivities/],
  [`stderr\n${rows((_, v) => v)}`, /No column looks like reactivity/],
  [`pos,reactivity\n${rows((n) => `${n},0.5 ± 0.1`)}`, /"0.5 ± 0.1" is not a number/],
  [
    'Relationship,,Mutated,Mutated\nK,,2,2\nCluster,,1,2\nPosition,Base,,\n1,G,5,6',
    /table of clusters/,
  ],
])('no profile is guessed, and the cause is named %#', (text, message) => {
  const { measurements, problems } = readMeasurements(text);
  expect([measurements, problems[0].message]).toEqual([[], expect.stringMatching(message)]);
});

it('the bases of a table by position are found on a later sheet', () => {
  const table = rows((n, v, base) => `${n},${base},${v}`)
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  const book = workbook({
    notes: sheet(['Probed in May']),
    data: sheet(['position', 'base', 'reactivity'], ...table),
  });
  expect(readRecords(book).records).toMatchObject([{ sequence: BASES }]);
});

it('BED may come back from a spreadsheet with quotes and decimals', () => {
  const { annotation } = readRecords('"chr1"\t"100.0"\t"120.0"\t"t1"\t"0"\t"+"\n');
  expect(annotation).toMatchObject([{ exons: [{ start: 100, end: 120 }] }]);
});
