import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GlobalMetric } from './global.ts';
import { formatScore, macroAverage, type Scores } from './metric.ts';
import { pairScores } from './pairs.ts';
import peer from './peer.expected.json';
import { precisionRecallCurve, rankingScores, rocCurve } from './ranking.ts';
import { createScorer, score, type ScoredTask } from './scorer.ts';
import { StreamingMean } from './streaming.ts';

function expectScores(actual: Scores, expected: Record<string, number | null | undefined>) {
  for (const [name, value] of Object.entries(expected)) {
    if (value === null || Number.isNaN(value)) expect(actual[name], name).toBeNaN();
    else expect(actual[name], name).toBeCloseTo(value!, 6);
  }
}

describe('against scikit-learn and SciPy', () => {
  it.each(peer.cases)('gives their scores: $name', ({ task, predicted, observed, scores }) => {
    expectScores(score(task as ScoredTask, predicted, observed), scores);
  });

  it.each(peer.cases.filter((c) => c.roc))('gives their curves: $name', (c) => {
    const roc = rocCurve(c.predicted, c.observed);
    const curve = precisionRecallCurve(c.predicted, c.observed);
    expect([roc.map((p) => p.falsePositiveRate), roc.map((p) => p.truePositiveRate)]).toEqual(
      c.roc,
    );
    expect([curve.map((p) => p.recall), curve.map((p) => p.precision)]).toEqual(c.precisionRecall);
  });
});

const tenths = fc.integer({ min: 0, max: 10 }).map((k) => k / 10);
const tasks = [
  { task: { type: 'regression' }, widths: [1, 1], label: tenths },
  { task: { type: 'binary' }, widths: [1, 1], label: fc.nat(1) },
  { task: { type: 'multiclass', classes: 4 }, widths: [4, 1], label: fc.nat(3) },
  { task: { type: 'multilabel', labels: 3 }, widths: [3, 3], label: fc.nat(1) },
] as const;

describe.each(tasks)('a $task.type scorer', ({ task, widths, label }) => {
  const item = fc.record({
    predicted: fc.array(tenths, { minLength: widths[0], maxLength: widths[0] }),
    observed: fc.array(label, { minLength: widths[1], maxLength: widths[1] }),
    kept: fc.boolean(),
  });
  const sides = (items: { predicted: number[]; observed: number[] }[]) =>
    [items.flatMap((i) => i.predicted), items.flatMap((i) => i.observed)] as const;

  it.each(['streaming', 'global'] as const)('merges ragged parts into the whole: %s', (mode) => {
    const property = fc.property(fc.array(fc.array(item), { maxLength: 5 }), (parts) => {
      const merged = createScorer(task, { mode });
      for (const part of parts) {
        const scorer = createScorer(task, { mode });
        scorer.update(...sides(part));
        merged.merge(scorer);
        expectScores(score(task, ...sides(part)), scorer.compute());
      }
      expectScores(score(task, ...sides(parts.flat())), merged.compute());
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('scores masked and missing items as if they were not there', () => {
    const property = fc.property(fc.array(item, { maxLength: 30 }), (items) => {
      const expected = score(task, ...sides(items.filter((i) => i.kept)));
      const mask = items.map((i) => i.kept);
      const blanked = items.map((i) =>
        i.kept ? i : { ...i, observed: i.observed.map(() => NaN) },
      );
      expect(score(task, ...sides(items), mask)).toEqual(expected);
      expect(score(task, ...sides(blanked))).toEqual(expected);
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });

  it('has nothing defined after a reset', () => {
    const scorer = createScorer(task);
    scorer.update(...sides(fc.sample(item, { seed: 3, numRuns: 20 })));
    expect(Object.values(scorer.compute())).not.toContain(NaN);
    scorer.reset();
    expect(new Set(Object.values(scorer.compute()))).toEqual(new Set([NaN]));
  });
});

it('refuses arrays that disagree, labels that are no class, and unlike merges', () => {
  const binary = createScorer({ type: 'binary' });
  expect(() => binary.update([0.1], [0, 1])).toThrow('1 predicted values do not fit 2');
  expect(() => binary.update([0.1], [0], [1, 1])).toThrow('2 entries for 1 items');
  expect(() => binary.update([0.1], [0.5])).toThrow('class is 0.5');
  expect(() => binary.merge(createScorer({ type: 'regression' }))).toThrow('same task');
});

it('counts a tie across rank k in proportion', () => {
  expect(rankingScores([0.9, 0.8, 0.7, 0.1], [1, 0, 1, 0]).topk).toBe(0.5);
  expect(rankingScores([0.9, 0.5, 0.5, 0.1], [1, 0, 1, 0]).topk).toBe(0.75);
});

it('draws no curve that one class leaves undefined', () => {
  expect(rocCurve([0.2, 0.4], [1, 1])).toEqual([]);
  expect(precisionRecallCurve([0.2, 0.4], [0, 0])).toEqual([]);
});

it('makes a custom metric of one function', () => {
  const worst = (p: Float64Array, o: Float64Array) => Math.max(...p.map((v, k) => v - o[k]));
  const metrics = [
    createScorer({ type: 'regression' }, { custom: { worst } }),
    new GlobalMetric(worst),
    new StreamingMean((p, o) => p - o),
  ];
  for (const metric of metrics) metric.update([3, 9, 2], [1, NaN, 1]);
  expect(metrics.map((metric) => metric.compute())).toMatchObject([{ worst: 2, mae: 1.5 }, 2, 1.5]);
});

it('averages each score over the tasks that define it', () => {
  const average = macroAverage([{ f1: 1, mcc: NaN }, { f1: 0.5, mcc: NaN }, { mae: 2 }]);
  expect(average).toEqual({ f1: 0.75, mcc: NaN, mae: 2 });
  expect([average.f1, average.mcc].map((s) => formatScore(s))).toEqual(['0.750', 'undefined']);
});

it('compares pairs as sets', () => {
  const pairs = (...list: number[][]) => list.map(([i, j]) => ({ i, j }));
  expect(pairScores(pairs([9, 0], [0, 9], [1, 7]), pairs([0, 9], [1, 8], [2, 7], [2, 6]))).toEqual({
    precision: 0.5,
    recall: 0.25,
    f1: 1 / 3,
  });
  expect(pairScores([], pairs([0, 9]))).toEqual({ precision: NaN, recall: 0, f1: 0 });
});
