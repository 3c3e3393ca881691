import { describe, expect, test } from 'vitest';
import { spread } from '../bench/accuracy/section.ts';
import { ribolens } from './command.ts';
import { hasReference, referenceText } from './reference.ts';

// Each floor lies a little under the score on that sample, so a fault that costs accuracy fails.
describe.skipIf(!hasReference)('accuracy on a sample of each test set', () => {
  test.each([
    ['reactivity/test', 20, 'ribolens-reactivity', 'spearman', 0.6],
    ['structure/TS0', 20, 'ribolens-structure', 'f1', 0.59],
    ['structure/TS1', 12, 'ribolens-structure', 'f1', 0.72],
    ['structure/bpRNA-new', 20, 'ribolens-structure', 'f1', 0.61],
    ['structure/bpRNA-new', 20, 'ribolens-fold', 'f1', 0.59],
    ['structure/test_pseudobase', 20, 'ribolens-structure', 'f1', 0.84],
    ['structure/test_pseudobase', 20, 'ribolens-structure', 'pseudoknot_f1', 0.7],
    ['structure/test_pdb', 12, 'ribolens-structure', 'f1', 0.82],
    ['structure/test_casp16', 5, 'ribolens-structure', 'f1', 0.81],
    ['splice/test', 4, 'ribolens-splice', 'auprc', 0.98],
  ])('%s, %i records, %s: %s over %f', async (set, size, model, metric, floor) => {
    const lines = spread(referenceText(`data/${set}.jsonl.gz`).trim().split('\n'), size);
    const { rows } = await ribolens(['evaluate', '-', '--model', model], lines.join('\n'));
    expect(rows()[0].measurements).toBe(size);
    expect(rows()[0][metric]).toBeGreaterThan(floor);
  });
});
