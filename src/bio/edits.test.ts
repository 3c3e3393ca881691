import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits, areOrderly, nameEdit, withReplacement } from './edits.ts';

const SEQUENCE = 'GGACUUCGAA';
const edited = (...steps: [number, number, string][]) =>
  steps.reduce(
    (edits, [start, end, bases]) => withReplacement(SEQUENCE, edits, { start, end, bases }),
    [],
  );
const names = (...steps) => edited(...steps).map((edit) => nameEdit(SEQUENCE, edit));

test('edits are named by the positions of the original', () => {
  expect(names([0, 2, ''], [2, 3, 'C'], [5, 5, 'AC'], [7, 9, 'CC'])).toEqual([
    '1_2del',
    'A3C',
    '5_6insAC',
    '8_9delinsCC',
  ]);
});

test('putting the original base back, in either spelling, undoes an edit', () => {
  expect(edited([4, 5, 'A'], [4, 5, 'T'])).toEqual([]);
});

test('an edit inside a deletion splits it', () => {
  expect(names([1, 6, ''], [3, 4, 'G'])).toEqual(['2_3del', 'C4G', '5_6del']);
});

test('a mutant knows where each of its bases came from', () => {
  const { sequence, alignment } = applyEdits(SEQUENCE, edited([0, 2, ''], [4, 5, 'ACC']));
  expect(sequence).toBe('ACACCUCGAA');
  expect([...alignment]).toEqual([2, 3, 4, -1, -1, 5, 6, 7, 8, 9]);
});

test('after any edits the list is orderly and the last one shows in full', () => {
  const step = fc
    .tuple(fc.nat(10), fc.nat(10), fc.stringMatching(/^[ACGU]{0,5}$/))
    .map(([a, b, bases]) => [Math.min(a, b), Math.max(a, b), bases]);
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), (steps) => {
      const edits = edited(...steps);
      expect(areOrderly(edits)).toBe(true);
      const { sequence, alignment } = applyEdits(SEQUENCE, edits);
      expect(alignment).toHaveLength(sequence.length);
      const [start, end, bases] = steps.at(-1);
      expect(sequence).toContain(bases);
      const kept = alignment.filter((at) => at >= start && at < end);
      expect(kept).toHaveLength(Math.min(end - start, bases.length));
    }),
    { seed: 1 },
  );
});
