import { describe, expect, it } from 'vitest';
import { SAMPLES, workbook } from '../../../test/formatSamples.ts';
import { readRecords } from '../read.ts';
import { readTable } from './read.ts';

const cells = (input) => readTable(input).rows.map((row) => row.cells);

describe('a table', () => {
  const clean = readRecords(SAMPLES.csv).records;

  it('keeps its other columns with the records', () => {
    expect(clean[0]).toEqual({
      id: 'a',
      sequence: 'GGGAAAUCCC',
      warnings: [],
      fields: { activity: '0.5', note: 'café, x' },
    });
  });

  it.each([
    [
      'semicolons and decimal commas',
      'id;sequence;activity;note\na;GGGAAAUCCC;0,5;café, x\nb;ACGUACGU;1,25;y',
    ],
    ['tabs', 'ID\tRNA sequence\tactivity\tnote\na\tGGGAAAUCCC\t0.5\tcafé, x\nb\tACGUACGU\t1.25\ty'],
    ['a title and empty rows', `My screen, 2024,,\n,,,\n${SAMPLES.csv},,,\n`],
    ["Excel's hint", `sep=,\n${SAMPLES.csv}`],
    ['comments', `# made by hand\n${SAMPLES.csv}# the end\n`],
    ['an empty first column', SAMPLES.csv.replace(/^(?=.)/gm, ',')],
    [
      'JSON Lines',
      '{"id":"a","sequence":"GGGAAAUCCC","activity":0.5,"note":"café, x"}\n{"note":"y","id":"b","sequence":"ACGUACGU","activity":1.25}',
    ],
  ])('reads the same with %s', (_, text) => {
    expect(readRecords(text)).toMatchObject({ records: clean, problems: [] });
  });

  it.each([
    'a,GGGAAAUCCC\nb,ACGUACGU',
    'a GGGAAAUCCC\nb ACGUACGU',
    'oligo\tbases\na\tGGGAAAUCCC\nb\tACGUACGU',
  ])('finds the sequences in %j by content', (text) => {
    expect(readRecords(text).records).toMatchObject(
      clean.map(({ id, sequence }) => ({ id, sequence })),
    );
  });

  it('reports bad rows by line, and keeps the rest', () => {
    const { records, problems } = readRecords(
      'id,sequence,note\na,ACGU,"two\nlines"\nb,AC?U,\nc,ACGU,x,y\nd,ACGU,"open\ne,ACGU,\n',
    );
    expect(records.map(({ id }) => id)).toEqual(['a', 'e']);
    expect(problems.map(({ line }) => line)).toEqual([4, 5, 6]);
  });

  it('names its columns when none holds sequences', () => {
    expect(readRecords('gene,POS\nBRCA1,12\nTP53,14').problems[0].message).toMatch(/"gene", "POS"/);
  });

  it('leaves a comma that may mark thousands, with a warning', () => {
    expect(readTable('id\treads\na\t1,234')).toMatchObject({
      rows: [{ cells: ['a', '1,234'] }],
      warnings: [expect.stringMatching(/Line 2.*thousands/)],
    });
    expect(cells('id\tx\na\t1,234\nb\t0,5')).toEqual([
      ['a', '1.234'],
      ['b', '0.5'],
    ]);
    expect(cells('id\tx\na\t1,234.5')).toEqual([['a', '1234.5']]);
  });

  it('comes from the first sheet of a workbook that has sequences', () => {
    const inline = (at, text) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
    const bytes = workbook(
      {
        Notes: `<row r="1">${inline('A1', 'Read me')}</row>`,
        Data: `<row r="2">${inline('A2', 'name')}${inline('C2', 'seq')}${inline('D2', 'x')}</row>
          <row r="4">${inline('A4', 'a &amp; b')}<c r="C4" t="s"><v>0</v></c><c r="D4"><f>0.1+0.2</f><v>0.30000000000000004</v></c></row>`,
      },
      ['<r><t>GGGAA</t></r><r><t>AUCCC</t></r>'],
    );
    expect(readTable(bytes)).toEqual({
      columns: ['name', 'seq', 'x'],
      rows: [{ line: 4, cells: ['a & b', 'GGGAAAUCCC', '0.3'] }],
      problems: [],
      warnings: ['Read the sheet "Data", and not "Notes".'],
    });
    expect(readRecords(bytes).records).toMatchObject([{ id: 'a & b', sequence: 'GGGAAAUCCC' }]);
  });
});
