import { describe, expect, it } from 'vitest';
import { FROZEN_RESULTS, FROZEN_SESSION } from '../../test/sessions.ts';
import {
  parseRegion,
  placeReactivity,
  placeStructure,
  sliceRecord,
  transcriptsOver,
} from './region.ts';

describe('a region', () => {
  it.each(['1200-1900', '1,200 – 1,900', '1200..1900', ' 1200 to 1900 '])(
    'is read from "%s"',
    (text) => {
      expect(parseRegion(text, 2000)).toEqual({ start: 1199, end: 1900 });
    },
  );

  it.each([
    ['exon 2', 'as in 120-340'],
    ['0-10', 'from 1 to 2,000'],
    ['5-2001', 'from 1 to 2,000'],
    ['9-3', 'after the last'],
    ['1-701', 'the limit is 700'],
  ])('"%s" is refused with its cause', (text, cause) => {
    expect(parseRegion(text, 2000, 700)).toContain(cause);
  });

  it.each(['104-110', '110-104'])('is read from the genome coordinates %s', (text) => {
    expect(parseRegion(text, 12, 12, FROZEN_SESSION.records[1].locus)).toEqual({
      start: 2,
      end: 9,
    });
  });

  it('keeps its place on the genome and its transcripts whole', () => {
    expect(sliceRecord(FROZEN_SESSION.records[1], { start: 2, end: 9 })).toMatchObject({
      sequence: 'GTNACGT',
      locus: { start: 103, end: 110, strand: '-' },
      transcripts: [
        {
          exons: [
            { start: -2, end: 1 },
            { start: 6, end: 10 },
          ],
          cds: { start: -1, end: 8 },
        },
      ],
    });
  });

  it('has its results drawn at its own positions, with no data around them', () => {
    const [reactivity, structure] = FROZEN_RESULTS;
    const placed = placeReactivity(reactivity.value, reactivity.region, 9);
    expect([...placed['2A3']]).toEqual([NaN, NaN, ...reactivity.value['2A3'], NaN]);
    expect(placeStructure(structure.value, structure.region)).toMatchObject({
      pairs: [{ i: 2, j: 7 }],
      probabilities: { i: Uint32Array.of(2, 3), j: Uint32Array.of(7, 7) },
    });
  });
});

it('a window inside an intron keeps its transcript, with the exons outside it', () => {
  const exons = [
    { start: 0, end: 10 },
    { start: 90, end: 100 },
  ];
  const record = { transcripts: [{ id: 't', strand: '+', exons }] };
  expect(transcriptsOver(record, { start: 40, end: 60 })[0].exons).toEqual([
    { start: -40, end: -30 },
    { start: 50, end: 60 },
  ]);
  expect(transcriptsOver(record, { start: 100, end: 120 })).toEqual([]);
});
