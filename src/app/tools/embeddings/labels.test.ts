import { describe, expect, it } from 'vitest';
import { colouringOf, labelsOf } from './labels.ts';

const records = ['tRNA metY', 'tRNA leuU', '5S rrfD'].map((description, k) => ({
  id: `r${k}`,
  description,
  sequence: 'ACGU'.repeat(k + 1),
  warnings: [],
  fields: { note: `n${k}` },
}));

describe('the labels of a map', () => {
  it('put a dropped table first, and then what groups the records', () => {
    const table = { ids: ['r2', 'r0'], columns: [{ name: 'kind', values: ['b', 'a'] }] };
    const labels = labelsOf(records, table);
    expect(labels.slice(0, 2)).toEqual([
      { name: 'kind', values: ['a', '', 'b'] },
      { name: 'First word of description', values: ['tRNA', 'tRNA', '5S'] },
    ]);
    expect(labels.slice(2).map(({ name }) => name)).toEqual(['Length (nt)', 'note', 'Description']);
  });

  it('are a scale only if they are many different numbers', () => {
    const kindOf = (text: string) => colouringOf({ name: 'x', values: text.split(' ') }).kind;
    expect(kindOf('1 2 1 3')).toBe('category');
    expect(kindOf('1 2 3 4,5 5 6 7 NA')).toBe('value');
    expect(kindOf('1 2 3 4 5 6 7 high')).toBe('category');
  });
});
