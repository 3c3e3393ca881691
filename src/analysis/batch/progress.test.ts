import { expect, test } from 'vitest';
import { BatchProgress } from './progress.ts';

test('rows keep one copy of each model, and their own numbers', () => {
  const records = ['a', 'b', 'c'].map((id) => ({ id, sequence: 'ACGU', warnings: [] }));
  const plan = { models: { structure: 'ribolens-structure' }, strand: '+' } as const;
  const progress = new BatchProgress(records, plan);
  // Under one key, a long record may be given to another model.
  const rows = ['ribolens-structure', 'ribolens-fold', 'ribolens-structure'].map((id, pairs) => ({
    structure: { key: 'ribolens-structure@1+', model: { id, version: '1' }, summary: { pairs } },
  }));
  rows.forEach((row, index) => progress.set(index, structuredClone(row)));
  expect(progress.rows).toEqual(rows);
  expect(progress.rows[2].structure.model).toBe(progress.rows[0].structure.model);
});
