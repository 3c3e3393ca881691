import { describe, expect, test } from 'vitest';
import { seededSequence } from '../../../../test/sequences.ts';
import { analyse } from '../../../analysis/analyse.ts';
import { createNodeLibrary } from '../../../analysis/node.ts';
import { crosses, listProbabilities, packProbabilities } from '../../../bio/pairs.ts';
import { encode } from '../../../bio/sequence.ts';
import { UNWATCHED } from '../../task.ts';
import { findCandidates } from './candidates.ts';
import { byDomain, DOMAIN_LENGTHS, findDomains } from './domains.ts';

const library = createNodeLibrary();
const predict = (sequence) =>
  analyse(library, { analysis: 'structure', record: { id: 'a', sequence, warnings: [] } });
const stem = (i, j, size, p) => Array.from({ length: size }, (_, k) => ({ i: i + k, j: j - k, p }));

test('candidates come from both folds, extend a helix and know their neighbours in it', () => {
  const [first, second] = [stem(4, 15, 1, 0.1), stem(9, 22, 1, 0.1)].map(packProbabilities);
  const { ends, stacked } = findCandidates(encode('A'.repeat(25)), first, second);
  expect([...ends]).toEqual([3, 16, 4, 15, 5, 14, 9, 22]);
  expect([...stacked]).toEqual([2, 0, 3, 1, 0, 2, 0, 0]);
});

describe('domains', () => {
  const stems = [stem(0, 239, 9, 0.5), stem(240, 529, 9, 0.5), stem(530, 799, 9, 0.5)].flat();

  test('are cut between helices', () => {
    expect(findDomains(packProbabilities(stems), 800).map(({ end }) => end)).toEqual([
      240, 530, 800,
    ]);
  });

  test.each([701, 1000, 30_000])('tile %i unpaired bases', (length) => {
    let reached = 0;
    for (const { start, end } of findDomains(packProbabilities([]), length)) {
      expect(start).toBe(reached);
      expect(end - start).toBeGreaterThanOrEqual(DOMAIN_LENGTHS.least);
      expect(end - start).toBeLessThanOrEqual(DOMAIN_LENGTHS.most);
      reached = end;
    }
    expect(reached).toBe(length);
  });

  test('keep their places, and a pair between them yields to those within', async () => {
    const [free, rival] = [stem(20, 700, 1, 0.5), stem(1, 710, 1, 0.5)].flat();
    const fold = packProbabilities([...stems, free, rival]);
    const surer = async (_, own) => ({ ...own, p: own.p.map(() => 0.75) });
    const corrected = await byDomain(new Uint8Array(800), fold, surer, UNWATCHED);
    const expected = [...stems.map((pair) => ({ ...pair, p: 0.75 })), free, { ...rival, p: 0.125 }];
    expect(listProbabilities(corrected)).toEqual(expected.sort((a, b) => a.i - b.i || a.j - b.j));
  });
});

describe('the bundled structure model', () => {
  // The frameshifting pseudoknot of beet western yellows virus, PDB 437D.
  const KNOT = 'GGCGCGGCACCGUCCGCGGAACAAACGG';
  const knotted = (pairs) => pairs.filter((a) => pairs.some((b) => crosses(a, b)));

  test('finds a pseudoknot that the engine cannot', async () => {
    const found = knotted((await predict(KNOT)).value.pairs).map(({ i, j }) => [i, j]);
    expect(found).toEqual(
      expect.arrayContaining([
        [2, 17],
        [3, 16],
        [9, 27],
        [10, 26],
      ]),
    );
  });

  test.each(['A', 'GC', 'NNNNNNNNNN', 'A'.repeat(40)])('pairs nothing in %s', async (sequence) => {
    expect((await predict(sequence)).value.pairs).toEqual([]);
  });

  test('runs beyond 700 nt, and says what span it had', async () => {
    const hairpin = 'GGGCGCGGACGCUUCGGCGUCCGCGCCC';
    const { model, warnings, value } = await predict(`${seededSequence(750)}AAAA${hairpin}`);
    expect(model.id).toBe('ribolens-structure');
    expect(warnings).toEqual([expect.stringContaining('within 600 nt')]);
    expect(value.pairs).toContainEqual({ i: 760, j: 775, p: expect.any(Number) });
  });
});
