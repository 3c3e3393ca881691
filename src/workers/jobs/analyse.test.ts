import { expect, test, vi } from 'vitest';
import { seededSequence } from '../../../test/sequences.ts';
import { analyse } from '../../analysis/analyse.ts';
import { createNodeLibrary } from '../../analysis/node.ts';
import type { Request, Result } from '../../analysis/types.ts';
import { run } from './analyse.ts';

const library = createNodeLibrary();
const record = { id: 'test', sequence: seededSequence(60), warnings: [] };

async function partialsOf(request: Partial<Request>) {
  const partials: Result[] = [];
  const progress = async (_, partial?) => void (partial && partials.push(partial()));
  const context = { library: async () => library, runtime: vi.fn(), task: { progress } };
  await run({ analysis: 'structure', record, ...request }, context);
  return partials;
}

test("the engine previews the network's first structure, and no other", async () => {
  expect(await partialsOf({ model: 'ribolens-fold' })).toEqual([]);
  const refused = partialsOf({ record: { ...record, sequence: '' } });
  await expect(refused).rejects.toThrow('empty');

  const region = { start: 10, end: 50 };
  const fold = await analyse(library, {
    analysis: 'structure',
    model: 'ribolens-fold',
    record,
    region,
  });
  expect(await partialsOf({ region })).toEqual([
    { ...fold, warnings: [expect.stringContaining('preview')] },
  ]);
  expect(await partialsOf({})).toEqual([]);
});
