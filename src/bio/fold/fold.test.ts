import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasReference, referenceText } from '../../../test/reference.ts';
import { toDotBracket } from '../dotBracket.ts';
import { isCanonical, probabilityOf, type Pair } from '../pairs.ts';
import { encode, type Bases } from '../sequence.ts';
import { bestStructure } from './best.ts';
import { decompose } from './decompose.ts';
import { expectedCounts, foldEnsemble } from './ensemble.ts';
import { formatParameters, PARAMETER_NAMES, parseParameters, scoresFrom } from './parameters.ts';
import { UnsatisfiableError } from './problem.ts';
import { TERMS } from './terms.ts';

const parameters = (seed: number): Map<string, number> =>
  new Map(PARAMETER_NAMES.map((name, k) => [name, 0.6 * Math.sin(seed + k * k)]));

function allStructures(bases: Bases, span: number, start = 0, end = bases.length): Pair[][] {
  if (end - start < 5) return [[]];
  const found = allStructures(bases, span, start + 1, end);
  for (let j = start + 4; j < Math.min(end, start + span + 1); j++) {
    if (!isCanonical(bases[start], bases[j])) continue;
    const rests = allStructures(bases, span, j + 1, end);
    for (const inner of allStructures(bases, span, start + 1, j)) {
      for (const rest of rests) found.push([{ i: start, j }, ...inner, ...rest]);
    }
  }
  return found;
}

describe('the folding engine', () => {
  it('agrees with a sum over every structure, under any constraints', () => {
    const positions = fc.array(fc.nat(13), { maxLength: 2 });
    const letters = fc.string({
      unit: fc.constantFrom(...'GGGCCUUUAN'),
      minLength: 14,
      maxLength: 21,
    });
    const spans = fc.constantFrom(8, 14, 99, 99);
    const property = fc.property(
      fc.record({ letters, seed: fc.nat(99), span: spans, paired: positions, unpaired: positions }),
      ({ letters, seed, span, paired, unpaired }) => {
        const [bases, scores] = [encode(letters), scoresFrom(parameters(seed))];
        const pairingBonus = Array.from(bases, (_, i) => Math.cos(seed + i));
        const options = { span, paired, unpaired, pairingBonus };
        const has = (pairs: Pair[], k: number): boolean =>
          pairs.some((p) => p.i === k || p.j === k);
        const folds = allStructures(bases, span)
          .filter((pairs) => paired.every((k) => has(pairs, k)))
          .filter((pairs) => !unpaired.some((k) => has(pairs, k)))
          .map((pairs) => {
            const { terms } = decompose(bases, pairs);
            const bonus = pairs.reduce((s, { i, j }) => s + pairingBonus[i] + pairingBonus[j], 0);
            return { pairs, terms, score: terms.reduce((sum, term) => sum + scores[term], bonus) };
          });
        if (folds.length === 0) {
          expect(() => foldEnsemble(bases, scores, options)).toThrow(UnsatisfiableError);
          expect(() => bestStructure(bases, scores, options)).toThrow(UnsatisfiableError);
          return;
        }

        const total = folds.reduce((sum, { score }) => sum + Math.exp(score), 0);
        const counts = new Float64Array(TERMS.length);
        const chances = new Float64Array(bases.length ** 2);
        for (const { pairs, terms, score } of folds) {
          for (const term of terms) counts[term] += Math.exp(score) / total;
          for (const { i, j } of pairs) chances[i * bases.length + j] += Math.exp(score) / total;
        }
        const { logPartition, probabilities } = foldEnsemble(bases, scores, options);
        expect(logPartition).toBeCloseTo(Math.log(total), 9);
        const errors = chances.map((p, k) => {
          const [i, j] = [Math.floor(k / bases.length), k % bases.length];
          return p > 0.0011 ? Math.abs(p - probabilityOf(probabilities, i, j)) : 0;
        });
        expect(Math.max(...errors)).toBeLessThan(1e-6);
        const expected = expectedCounts(bases, scores, options).counts;
        expect(Math.max(...counts.map((n, k) => Math.abs(n - expected[k])))).toBeLessThan(1e-9);

        const best = bestStructure(bases, scores, options);
        const chosen = folds.find(
          (fold) => JSON.stringify(fold.pairs) === JSON.stringify(best.pairs),
        );
        expect(best.score).toBeCloseTo(Math.max(...folds.map((fold) => fold.score)), 9);
        expect(chosen?.score).toBeCloseTo(best.score, 9);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 120 });
  }, 60_000);

  it('stays in range on a helix whose weight overflows a double', () => {
    const scores = scoresFrom(new Map([['base_pair_CG', 12]]));
    const { logPartition, probabilities } = foldEnsemble(
      encode(`${'G'.repeat(80)}AAAA${'C'.repeat(80)}`),
      scores,
    );
    expect(logPartition).toBeCloseTo(960, 0);
    expect(probabilityOf(probabilities, 0, 163)).toBeGreaterThan(0.9);
  });

  it.each(['', 'A', 'GC', 'NNNNNNNN'])('finds no pairs in "%s"', (letters) => {
    const scores = scoresFrom(parameters(0));
    expect(foldEnsemble(encode(letters), scores).probabilities.p).toHaveLength(0);
    expect(bestStructure(encode(letters), scores).pairs).toEqual([]);
  });

  it('names what is wrong with a parameter file', () => {
    const text = formatParameters(parameters(0));
    expect(parseParameters(text).size).toBe(PARAMETER_NAMES.length);
    expect(() => parseParameters('<!doctype html>')).toThrow('Line 1');
    expect(() => parseParameters(text.replace(/^multi_base.*\n/m, ''))).toThrow('multi_base');
  });

  it.skipIf(!hasReference)("reproduces EternaFold from EternaFold's parameters", () => {
    const scores = scoresFrom(
      parseParameters(referenceText('weights/eternafold/EternaFoldParams.v1')),
    );
    const cases = JSON.parse(referenceText('golden/eternafold.json')) as {
      sequence: string;
      log_partition: number;
      best_structure: string;
      probabilities: [number, number, number][];
    }[];
    for (const golden of cases) {
      const bases = encode(golden.sequence);
      const { logPartition, probabilities } = foldEnsemble(bases, scores);
      const errors = golden.probabilities.map(([i, j, p]) =>
        Math.abs(p - probabilityOf(probabilities, i, j)),
      );
      expect(Math.abs(logPartition - golden.log_partition)).toBeLessThan(0.01);
      expect(Math.max(...errors)).toBeLessThan(0.01);
      expect(toDotBracket(bestStructure(bases, scores).pairs, bases.length)).toBe(
        golden.best_structure,
      );
    }
  });
});
