import { expect, it } from 'vitest';
import { exonUsage } from './exonUsage.ts';
import { decode, encode, reverseComplement } from './sequence.ts';
import { byTissue, TISSUES } from './tracks.ts';

/** Exons at 0-4, 14-20 and 30-34. */
const sequence = 'CCCCGTCCCCCCAGCCCCCCGTCCCCCCAGCCCC';
const exons = [0, 14, 30].map((start, k) => ({ start, end: start + (k === 1 ? 6 : 4) }));
const record = { id: 'gene', sequence, warnings: [] };

/** Heart, liver, brain and testis at each site. */
function tracks(sites: Record<number, number[]>) {
  return byTissue((tissue) =>
    Float32Array.from(sequence, (_, at) => sites[at]?.[TISSUES.indexOf(tissue)] ?? 0),
  );
}
const usage = tracks({
  3: [1, 1, 1, 1],
  14: [1, 0.5, 0.25, 1],
  19: [0.5, 0.5, 0.25, 1],
  30: [0.5, 0.5, 0.5, 0.75],
});

it('averages an inner exon’s two sites, and takes the one site of an outer exon', () => {
  const transcripts = ['a', 'b'].map((id) => ({ id, strand: '+' as const, exons }));
  const rows = exonUsage({ ...record, transcripts }, { score: usage, usage }, '+');
  expect(rows.map(({ transcript, number, spread }) => [transcript, number, spread])).toEqual([
    ['a', 1, 0],
    ['a', 2, 0.75],
    ['a', 3, 0.25],
  ]);
  expect(rows[1].usage).toEqual({ heart: 0.75, liver: 0.5, brain: 0.25, testis: 1 });
});

it('predicts exons from an acceptor and the next donor, on either strand', () => {
  expect(exonUsage(record, { score: usage, usage }, '+')).toMatchObject([
    { start: 14, end: 20, spread: 0.75 },
  ]);
  const reversed = byTissue((tissue) => usage[tissue].toReversed());
  expect(
    exonUsage(
      { ...record, sequence: decode(reverseComplement(encode(sequence))) },
      { score: reversed, usage: reversed },
      '-',
    ),
  ).toMatchObject([{ start: 14, end: 20, spread: 0.75 }]);
});

it('refuses a result without usage', () => {
  expect(() => exonUsage(record, { score: usage }, '+')).toThrow(
    'needs a splice result with usage',
  );
});
