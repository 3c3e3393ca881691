import { expect, test } from 'vitest';
import { analyse } from './analyse.ts';
import { mutateAndMap } from './mutateAndMap.ts';
import { createNodeLibrary } from './node.ts';

const library = createNodeLibrary();
const record = (sequence: string) => ({ id: 'test', sequence, warnings: [] });

test('rows arrive in turn, and each is that mutant minus the original', async () => {
  const pending = [];
  const { changes } = await mutateAndMap(
    library,
    { record: record('GGGCGAAAGCCC') },
    {
      progress(_, partial) {
        if (partial) pending.push(partial().changes.DMS.filter(Number.isNaN).length / 12);
        return Promise.resolve();
      },
    },
  );
  expect(pending).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);

  const dms = async (sequence: string) =>
    (await analyse(library, { analysis: 'reactivity', record: record(sequence) })).value.DMS;
  const [original, mutant] = [await dms('GGGCGAAAGCCC'), await dms('GGCCGAAAGCCC')];
  expect(changes.DMS.slice(24, 36)).toEqual(mutant.map((value, k) => value - original[k]));
}, 60_000);

test('a long sequence is refused with the limit, so that a region can be offered', async () => {
  await expect(mutateAndMap(library, { record: record('A'.repeat(501)) })).rejects.toMatchObject({
    failure: { kind: 'too-long', limit: 500 },
  });
});
