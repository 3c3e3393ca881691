import { expect, test } from 'vitest';
import { byTissue } from './tracks.ts';
import { parseVariant } from './variantNotation.ts';
import { placeVariant } from './variantPlacement.ts';
import { variantWindow } from './variantWindow.ts';

function windowOf(text, strand) {
  const locus = { chrom: 'chr1', start: 100, end: 108, strand };
  const record = { id: 'x', sequence: 'TTACGTCA', warnings: [], locus };
  const alt = byTissue(() => Float32Array.of(0, 1, 2, 3, 4, 5));
  const placed = placeVariant(parseVariant(text), [record]);
  return variantWindow(record, { window: { start: 1, end: 7 }, alt, placement: placed });
}

test.each(['+', '-'])('ALT reads along the record, on the %s strand of the genome', (strand) => {
  expect(windowOf('4C>T', strand).alt.sequence).toBe('TATGTC');
  expect(windowOf('4_5del', strand).alt.sequence).toBe('TA--TC');
  const { sequence, alt } = windowOf('4_5insTT', strand);
  expect([sequence, alt.sequence]).toEqual(['TACGTC', 'TACTTGTC']);
  expect([...alt.alignment]).toEqual([0, 1, 2, -1, -1, 3, 4, 5]);
  expect([...alt.score.liver]).toEqual([0, 1, 2, NaN, NaN, 3, 4, 5]);
});
