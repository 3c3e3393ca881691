import { expect, test } from 'vitest';
import { COLOUR_BY, EDITS, FORCED, COMPARE_WITH, THRESHOLD } from './state.ts';

// As links of format version 1 carry them. Add to this list, and never change it.
const STORED = [
  [
    'edits',
    [
      { start: 2, end: 3, bases: 'A' },
      { start: 6, end: 10, bases: '' },
    ],
  ],
  ['compareWith', { record: 1, id: 'other' }],
  ['compareWith', { analysis: 'structure', model: 'ribolens-fold' }],
  ['forcedBases', { paired: [1], unpaired: [4, 5] }],
  ['pairThreshold', 0.4],
  ['drawingColour', 'confidence'],
];

test.each(STORED)('a stored "%s" still opens whole', (key, stored) => {
  const feature = [EDITS, COMPARE_WITH, FORCED, THRESHOLD, COLOUR_BY].find(
    (one) => one.key === key,
  );
  expect(feature.schema.parse(stored)).toEqual(stored);
});

test('edits that overlap are refused', () => {
  const edit = { start: 2, end: 4, bases: '' };
  expect(EDITS.schema.safeParse([edit, edit]).success).toBe(false);
});
