import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasReference, referenceRows } from '../../../test/reference.ts';
import { decode, encode } from '../../bio/sequence.ts';
import { FormatError } from '../../formats/problem.ts';
import { readTable } from '../../formats/table/read.ts';
import { makeConfig, type ConfigInput, type TaskConfig } from '../config.ts';
import { denseLabels, pairIndex } from '../task.ts';
import { rowsOf, type Row } from './cells.ts';
import { readColumn } from './column.ts';
import { prepareDataset } from './dataset.ts';
import { inspectTable } from './inspect.ts';

const SEQUENCE = 'GGAACC';

function read(cells: unknown[], settings: Partial<TaskConfig> = {}) {
  const entries = cells.map((value, row) => ({ row, bases: encode(SEQUENCE), value }));
  const { task, labels, rejected } = readColumn(entries, { column: 'y', ...settings });
  const values = [...labels.values()].map((own) => [...denseLabels(task, own, 6)]);
  return { kind: `${task.level} ${task.type}`, classes: task.classes, values, rejected };
}

const matrix = (cell: (i: number, j: number) => number) =>
  [0, 1, 2, 3, 4, 5].map((i) => [0, 1, 2, 3, 4, 5].map((j) => cell(i, j)));

describe('a label column', () => {
  it.each([
    ['sequence binary', ['0', '1']],
    ['sequence binary', [true, 'FALSE']],
    ['sequence multiclass', ['tRNA', '5S rRNA', 'Intron, group I']],
    ['sequence multiclass', [0, 1, 2]],
    ['sequence multilabel', ['nucleus;cytosol', 'nucleus']],
    ['sequence multilabel', ['nucleus, cytosol', 'nucleus']],
    ['sequence multilabel', [['a', 'b'], [], ['b']]],
    ['sequence multilabel', ['[0, 1, 1]', '[1, 0, 0]']],
    ['sequence regression', ['0.5', '-1e-3', '2']],
    ['sequence regression', ['0,5', '1,25']],
    ['base binary', ['001100', '000000']],
    ['base multiclass', ['SSHHEE']],
    ['base multilabel', [[['a'], ['a', 'b'], [], [], ['b'], null]]],
    [
      'base multilabel',
      [
        [
          [0, 1],
          [1, 0],
          [0, 0],
          [1, 1],
          [0, 1],
          [0, 1],
        ],
      ],
    ],
    ['base regression', [[0.1, null, 0.3, 1, 1, 0]]],
    ['pair binary', ['((..))', '......']],
    [
      'pair multiclass',
      [
        [
          [0, 5, 'cWW'],
          [1, 4, 'tHS'],
          [2, 3, 'tSS'],
        ],
      ],
    ],
    [
      'pair multilabel',
      [
        [
          [0, 5, ['a', 'b']],
          [1, 4, ['a']],
        ],
      ],
    ],
    ['pair regression', [matrix((i, j) => Math.abs(i - j) / 4)]],
  ])('is %s given %j', (kind, cells) => {
    expect(read(cells)).toMatchObject({ kind, rejected: [] });
  });

  it.each([
    '[0.5, null, 1, 0, 0.25, 2]',
    '[0.5 nan 1. 0. 0.25 2.]',
    '(0.5, None, 1, 0, 0.25, 2)',
    '0.5,,1,0,0.25,2',
    '0.5;-999;1;0;0.25;2;',
    '0.5 NA 1 0 .25 2',
  ])('reads %s as the same values', (cell) => {
    expect(read([cell]).values).toEqual([[0.5, NaN, 1, 0, 0.25, 2]]);
  });

  it.each([
    ['((..))'],
    [
      [
        [0, 5],
        [1, 4],
      ],
    ],
    ['[(6, 1), (2, 5)]'],
    [matrix((i, j) => Number(i + j === 5 && Math.abs(i - j) > 1))],
  ])('reads %j as the same pairs', (cell) => {
    const paired = read([cell]).values[0].flatMap((value, k) => (value === 0 ? [] : k));
    expect(paired).toEqual([pairIndex(0, 5, 6), pairIndex(1, 4, 6)]);
  });

  it('follows corrections', () => {
    expect(read([0, 1, 2], { type: 'regression', clip: [0, 1.5] }).values).toEqual([
      [0],
      [1],
      [1.5],
    ]);
    expect(read(['signal', 'linker', 'spacer'], { level: 'sequence' }).classes).toHaveLength(3);
    expect(read(['bound', 'unbound']).classes).toEqual(['unbound', 'bound']);
    expect(read(['a', 'b'], { positive: 'a' }).values).toEqual([[1], [0]]);
  });

  it('takes class names as long as the sequence for classes', () => {
    expect(read(['signal', 'linker', 'spacer', 'signal']).kind).toBe('sequence multiclass');
  });

  it('names the cells that do not fit, and keeps the rest', () => {
    const { values, rejected } = read(['((..))', '((..).', '(..)', '......']);
    expect(values).toHaveLength(2);
    expect(rejected).toEqual([
      { row: 1, cause: '"(" at position 1 has no partner.' },
      { row: 2, cause: 'There are 4 symbols for 6 bases.' },
    ]);
    expect(() => read([0, 1, 2], { type: 'binary' })).toThrow('needs 2 different values');
  });

  it('is read or refused by name, whatever its cells hold', () => {
    const cell = fc.oneof(fc.jsonValue(), fc.stringMatching(/^[01a.,; ()[\]]{0,12}$/));
    const property = fc.property(fc.array(cell, { maxLength: 4 }), (cells) => {
      try {
        expect(read(cells).values.flat()).not.toContain(undefined);
      } catch (error) {
        expect(error).toBeInstanceOf(FormatError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

const sequenceOf = (k: number) => `ACGUACGU${k.toString(4).replace(/\d/g, (d) => 'ACGU'[+d])}`;
const table = (size: number, extra: (k: number) => Row = () => ({})) =>
  Array.from({ length: size }, (_, k) => ({
    id: `r${k}`,
    Seq: sequenceOf(k),
    y: k % 2,
    ...extra(k),
  }));

function prepare(rows: Row[], settings: ConfigInput = {}) {
  const { tasks, warnings } = prepareDataset(rows, makeConfig(settings), 20);
  const sides = [tasks[0].train, tasks[0].validation, tasks[0].test];
  const sequences = sides.map((side) => side.map(({ bases }) => decode(bases)));
  return { sequences, sizes: sides.map((side) => side.length), warnings };
}

describe('a table', () => {
  it('is read from a file', () => {
    const text = 'sequence,fold,shape\nGGAACC,((..)),"[0,0.1,1,null,0,0]"\nGAAC,(..),0;1;0.5;0\n';
    expect(inspectTable(rowsOf(readTable(text, 'labels.csv'))).labels).toMatchObject([
      { column: 'fold', level: 'pair', type: 'binary', labelled: 2 },
      { column: 'shape', level: 'base', type: 'regression', labelled: 2 },
    ]);
  });

  it('is split by its seed', () => {
    expect(prepare(table(100))).toMatchObject({ sizes: [80, 10, 10], warnings: [] });
    expect(prepare(table(100))).toEqual(prepare(table(100)));
    expect(prepare(table(100), { seed: 2 })).not.toEqual(prepare(table(100)));
  });

  it('keeps repeats and groups on one side of a seeded split', () => {
    const repeats = prepare([...table(50), ...table(50)]);
    expect(repeats.sequences.map((side) => new Set(side).size)).toEqual([40, 5, 5]);
    const grouped = table(100, (k) => ({ gene: k % 4 }));
    expect(prepare(grouped, { split: { group: 'gene' } }).sizes).toEqual([50, 25, 25]);
  });

  it('keeps its own split, and warns of a sequence on both sides however it is spelled', () => {
    const rows = table(60, (k) => ({ Set: k < 50 ? 'Train' : 'TEST' }));
    rows[59].Seq = rows[0].Seq.toLowerCase().replaceAll('u', 't');
    expect(prepare(rows).sizes).toEqual([45, 5, 10]);
    expect(prepare(rows).warnings).toEqual([expect.stringContaining('sequence of 1 row')]);
    expect(prepare(rows, { split: { dropShared: true } }).sizes).toEqual([45, 5, 9]);
    expect(prepare(rows, { split: { column: null } }).warnings).toEqual([]);
  });

  it('names the rows that it leaves out', () => {
    const rows = [...table(10), { Seq: '', y: 1 }, { Seq: 'A'.repeat(21), y: 0 }];
    expect(prepare(rows).warnings).toEqual([
      'Left out 2 rows of the table. Row 11: There are no bases. Row 12: It has 21 bases, and the backbone takes 20.',
    ]);
  });

  it('labels a task only where its conditions hold', () => {
    const rows = table(40, (k) => ({ probe: k < 10 ? 'DMS' : '2A3' }));
    const { sequences } = prepare(rows, {
      tasks: [{ column: 'y', where: { probe: '2A3' } }],
    });
    expect(sequences.flat()).toHaveLength(30);
  });

  it('is refused with the cause', () => {
    expect(() => prepare([])).toThrow('no rows');
    expect(() => prepare([{ a: 'text', y: 1 }])).toThrow('No column holds RNA');
    expect(() => prepare(table(9), { tasks: [{ column: 'z' }] })).toThrow('no column "z"');
    expect(() => prepare(table(9, () => ({ y: 1 })))).toThrow('"y": Its labels are all the same');
    expect(() => prepare(table(2))).toThrow('no labelled row for validation');
  });

  it.skipIf(!hasReference).each([
    ['other/nrc_13class', { column: 'label', level: 'sequence', type: 'multiclass' }],
    ['reactivity/valid', { column: 'reactivity', level: 'base', type: 'regression' }],
    ['structure/VL1', { column: 'pairs', level: 'pair', type: 'binary', firstPosition: 0 }],
  ])('suggests the label column of %s', (name, expected) => {
    const rows = referenceRows<Row>(`data/${name}.jsonl.gz`);
    const { labels } = inspectTable(rows.filter((_, k) => k % Math.ceil(rows.length / 300) === 0));
    expect(labels.filter(({ suggested }) => suggested)).toMatchObject([expected]);
  });
});
