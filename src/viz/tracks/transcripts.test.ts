import { describe, expect, it } from 'vitest';
import type { Transcript } from '../../bio/record.ts';
import { featureAt, packLanes } from './transcripts.ts';

const PLUS: Transcript = {
  id: 'a',
  strand: '+',
  exons: [
    { start: 10, end: 20 },
    { start: 30, end: 40 },
    { start: 50, end: 60 },
  ],
  cds: { start: 15, end: 55 },
};

describe('transcripts', () => {
  it('number their parts from the 5′ end on either strand', () => {
    const parts = (transcript: Transcript) =>
      [9, 10, 20, 30, 59, 60].map((at) => featureAt(transcript, at));
    expect(parts(PLUS)).toEqual([
      undefined,
      'exon 1, 5′ UTR',
      'intron 1',
      'exon 2, coding',
      'exon 3, 3′ UTR',
      undefined,
    ]);
    expect(parts({ ...PLUS, strand: '-' })).toEqual([
      undefined,
      'exon 3, 3′ UTR',
      'intron 2',
      'exon 2, coding',
      'exon 1, 5′ UTR',
      undefined,
    ]);
  });

  it('share a lane only if they do not overlap', () => {
    const lanes = packLanes([
      { ...PLUS, id: 'c', exons: [{ start: 70, end: 80 }] },
      PLUS,
      { ...PLUS, id: 'b' },
    ]);
    expect(lanes.map((lane) => lane.map(({ id }) => id))).toEqual([['a', 'c'], ['b']]);
  });
});
