import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectWithin, loadFrom } from '../../../../test/networks.ts';
import { hasReference, referencePath, referenceText } from '../../../../test/reference.ts';
import { alignEmbeddings, gappedRows } from '../../../bio/alignment.ts';
import { encode } from '../../../bio/sequence.ts';
import { UNWATCHED } from '../../task.ts';
import type { EmbeddingModel } from '../embedding.ts';
import { rnabert } from './info.ts';

describe.skipIf(!hasReference)('RNABERT', () => {
  let model: EmbeddingModel;
  const embed = (sequence: string) => model.embed(encode(sequence), UNWATCHED);
  beforeAll(async () => {
    const file = readFileSync(referencePath('weights/rnabert', rnabert.files[0].name));
    model = await loadFrom(rnabert, [file]);
  });

  it("gives the authors' embeddings, with several sequences under way at once", async () => {
    const golden: { sequence: string; embedding: number[][] }[] = JSON.parse(
      referenceText('golden/rnabert.json'),
    );
    const results = await Promise.all(golden.map(({ sequence }) => embed(sequence)));
    expect(results).toHaveLength(3);
    golden.forEach(({ embedding }, index) => {
      expectWithin(results[index].perBase, embedding.flat());
      const sums = embedding.reduce((sum, row) => sum.map((value, k) => value + row[k]));
      expectWithin(
        results[index].mean,
        sums.map((sum) => sum / embedding.length),
      );
    });
  });

  it('aligns a tRNA to a copy without its anticodon loop', async () => {
    const [start, loop, end] = [
      'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGA',
      'CUGAAGA',
      'UCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCA',
    ];
    const [a, b] = [start + loop + end, start + end];
    const [rowA, rowB] = gappedRows(alignEmbeddings(await embed(a), await embed(b)), a, b);
    expect(rowA).toBe(a);
    expect(rowB).toMatch(/^[ACGU]{26,36}-{7}[ACGU]+$/);
  });

  it('takes N, and 440 nt but no more', async () => {
    const { perBase } = await embed('ACGUN'.repeat(88));
    expect(perBase.filter(Number.isFinite)).toHaveLength(440 * 120);
    await expect(embed('A'.repeat(441))).rejects.toThrow(/1 to 440 nt.*441\. Choose a region/);
  });

  it('offers no masked bases, since its head for them gives a uniform output', () => {
    expect(model.masked).toBeUndefined();
  });
});
