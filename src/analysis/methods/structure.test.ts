import { expect, test } from 'vitest';
import { pairedness } from '../../bio/pairs.ts';
import { findModel } from '../../inference/models/catalogue.ts';
import { analyse } from '../analyse.ts';
import { createNodeLibrary } from '../node.ts';
import { chooseSpan } from '../span.ts';

const library = createNodeLibrary();
const record = { id: 'hairpin', sequence: 'GGGGCGAAAGCCCC', warnings: [] };
const fold = (constraints, model = 'ribolens-fold') =>
  analyse(library, { analysis: 'structure', record, model, options: { constraints } });
const paired = async (constraints) => pairedness((await fold(constraints)).value.probabilities, 14);

test('forced bases and pairing bonuses reach the folding engine', async () => {
  expect((await paired({}))[2]).toBeGreaterThan(0.5);
  expect((await paired({ unpaired: [2] }))[2]).toBe(0);
  expect((await paired({ paired: [5] }))[5]).toBeCloseTo(1, 2);
  expect((await paired({ pairingBonus: new Float32Array(14).fill(-5) }))[2]).toBeLessThan(0.01);
});

test.each([
  [{ unpaired: [2] }, 'ribolens-structure', /is no folding engine.*Choose Ribolens Fold/],
  [{ paired: [14] }, undefined, /Position 15 cannot be forced/],
  [{ paired: [2], unpaired: [2] }, undefined, /Position 3 cannot be both/],
  [{ pairingBonus: [1] }, undefined, /1 pairing bonuses for 14 bases/],
  [{ paired: [7] }, undefined, /No structure pairs every base/],
])('the constraints %j are refused with their cause', async (constraints, model, message) => {
  await expect(fold(constraints, model)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    failure: { kind: 'setting', setting: 'constraints' },
  });
});

const spanned = (sequence, span, model?) =>
  analyse(library, {
    analysis: 'structure',
    record: { ...record, sequence },
    model,
    options: { span },
  });
const widest = ({ value: { probabilities } }) =>
  Math.max(0, ...probabilities.j.map((j, k) => j - probabilities.i[k]));

test.each(['ribolens-structure', 'ribolens-fold'])('%s pairs within the span', async (model) => {
  const sequence = `GGGCGCGGACGC${'A'.repeat(36)}GCGUCCGCGCCC`;
  const [whole, narrow] = [await spanned(sequence, 59, model), await spanned(sequence, 55, model)];
  expect([widest(whole), widest(narrow)]).toEqual([59, 55]);
  expect(whole.warnings).toEqual([]);
  expect(narrow.warnings).toEqual([expect.stringContaining('within 55 nt')]);
});

test.each([
  ['ribolens-structure', 700, 700],
  ['ribolens-structure', 701, 600],
  ['ribolens-structure', 5000, 600],
  ['ribolens-structure', 5001, 200],
  ['ribolens-fold', 701, 200],
])('%s on %i nt has a default span of %i', (model, length, span) => {
  expect(chooseSpan(undefined, length, findModel(model))).toBe(span);
});

test.each([
  [100, 9, /10 or more, not 9/],
  [100, 20.5, /whole number/],
  [100, NaN, /whole number/],
  [30_000, 5000, /memory allows a span of 1,200 nt/],
])('on %i nt a span of %d is refused with its cause', async (length, span, message) => {
  await expect(spanned('A'.repeat(length), span)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    failure: { kind: 'setting', setting: 'span' },
  });
});
