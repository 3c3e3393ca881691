import { expect, test } from 'vitest';
import { findRanges } from './search.ts';

const record = {
  id: 'test',
  sequence: 'GGACUGAACUNAAAGGGCCC',
  warnings: [],
  locus: { chrom: 'chr11', start: 5000, end: 5020, strand: '-' as const },
};

test.each([
  ['3-7', [[2, 7]]],
  ['3:7', [[2, 7]]],
  [' 12 ', [[11, 12]]],
  ['5,020-5,016', [[0, 5]]],
  ['chr11:5,016-5,020 (-)', [[0, 5]]],
  ['11:5001', [[19, 20]]],
  [
    'rrach',
    [
      [0, 5],
      [5, 10],
    ],
  ],
  [
    'ACT',
    [
      [2, 5],
      [7, 10],
    ],
  ],
  [
    'GG',
    [
      [0, 2],
      [14, 16],
      [15, 17],
    ],
  ],
])('"%s" is found', (text, ranges) => {
  expect(findRanges(record, text)).toEqual(ranges.map(([start, end]) => ({ start, end })));
});

test.each([
  ['', /Give positions/],
  ['30-40', /Positions run from 1 to 20/],
  ['chr2:5001-5005', /covers chr11:5,001–5,020/],
  ['chr11:3-7', /covers chr11/],
  ['GGX', /“X” is neither/],
  ['UAAA', /does not occur/],
])('"%s" gets its cause', (text, message) => {
  expect(findRanges(record, text)).toMatch(message);
});
