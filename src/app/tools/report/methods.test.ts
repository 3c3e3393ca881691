import { expect, test } from 'vitest';
import { writeMethods } from './methods.ts';

const record = { id: 'test', sequence: 'GGGAAACCC', warnings: [] };

test('the methods name each model, version and setting, and cite each model once', () => {
  const reactivity = { id: 'ribonanzanet', version: '1' };
  const { paragraph, citations } = writeMethods({
    record,
    region: { start: 1, end: 8 },
    reactivity: { models: [reactivity, reactivity], allDms: false },
    structure: {
      models: [{ id: 'ribolens-fold', version: '7' }],
      threshold: 0.6,
      forced: { paired: [1], unpaired: [3, 4, 5] },
    },
    map: { model: reactivity, probe: 'DMS', zScores: true },
    compared: { edits: ['G2A'] },
  });
  for (const fact of [
    'bases 2–8',
    'with RibonanzaNet (version 1) [1];',
    'Ribolens Fold (version 7) [2]',
    'over 0.6',
    '2 paired, and 4–6 unpaired',
    'mutant (G2A)',
    'change in DMS',
  ])
    expect(paragraph).toContain(fact);
  expect(paragraph).not.toContain('Splice');
  expect(citations).toHaveLength(2);
});
