import { expect, test } from 'vitest';
import { filterRows, NO_FILTERS } from './filters.ts';

const inGene = (gene, kind, delta) => ({
  transcript: { gene },
  outcome: { kind },
  gain: null,
  loss: { delta },
});
const VARIANTS = [
  { index: 0, genes: [inGene('A', 'exon-skipping', -0.6), inGene('B', 'none', -0.01)] },
  { index: 1, genes: [inGene('B', 'site-loss', -0.3)] },
  { index: 2, genes: [], effect: { gain: { delta: 0.9 }, loss: null } },
];

test.each([
  [{}, ['0A', '1B', '2']],
  [{ gene: 'B' }, ['0B', '1B']],
  [{ gene: 'B', minScore: 0.2 }, ['1B']],
  [{ outcome: 'any change' }, ['0A', '1B']],
  [{ outcome: 'none' }, ['0B']],
  [{ minScore: 0.5 }, ['0A', '2']],
])('%j shows each variant by its first gene that passes', (filters, shown) => {
  const rows = filterRows(VARIANTS, { ...NO_FILTERS, ...filters });
  expect(rows.map(({ scored, gene }) => scored.index + gene)).toEqual(shown);
});
