import { describe, expect, it } from 'vitest';
import { readLabels } from './labels.ts';

const TYPES = ['B cell', 'CD14 Monocyte', 'B cell'];
const ofCells = (text: string) => readLabels(text, 'types.csv', { cells: 3 }).columns;
const ofRecords = (text: string) => readLabels(text, 'labels.csv', { ids: ['a', 'b', 'c'] });

describe('a table of cell types', () => {
  it.each([
    ['one column', `type\n${TYPES.join('\n')}\n`],
    ['one column without a header', TYPES.join('\r\n')],
    ['a sorted sheet', '\ufeffcell;type\r\n1;B cell\r\n3;B cell\r\n2;CD14 Monocyte\r\n;\r\n'],
    ['numbers without a header', '0,B cell\n1,CD14 Monocyte\n2,B cell'],
    [
      "Scanpy's obs",
      ',batch,cell_type\nAAACGAAAGC-1,x,B cell\nAAACGAATTC-1,x,CD14 Monocyte\nAAACGCCAGC-1,y,B cell',
    ],
  ])('is read from %s', (_, text) => {
    expect(ofCells(text)[0].values).toEqual(TYPES);
  });

  it('is refused if a cell is missing or nothing groups the cells', () => {
    expect(() => ofCells('type\nB\nB')).toThrow('has 2 rows of cells, but the model has 3');
    expect(() => ofCells('name\nx\ny\nz')).toThrow('no column of labels');
  });
});

describe('a table of labels for records', () => {
  it('is matched by whichever column has their names', () => {
    const { columns, warnings } = ofRecords('gc,family,name\n0.5,tRNA,c\n0.4,5S,a\n0.1,U5,z');
    expect(columns).toEqual([
      { name: 'family', values: ['5S', '', 'tRNA'] },
      { name: 'gc', values: ['0.4', '', '0.5'] },
    ]);
    expect(warnings).toEqual(['The table labels 2 of the 3 records.']);
  });

  it('needs no header, but must name a record', () => {
    expect(ofRecords('a\tx\nb\ty\nc\tx').columns[0].values).toEqual(['x', 'y', 'x']);
    expect(() => ofRecords('id,kind\nq,x')).toThrow(`records' names, such as "a"`);
  });
});
