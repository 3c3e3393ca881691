import { pseudoknotLevels } from '../../bio/dotBracket.ts';
import { expectedF1 } from '../../bio/expectedF1.ts';
import { isCanonicalPair, pairedness, type Pair } from '../../bio/pairs.ts';
import { encode } from '../../bio/sequence.ts';
import { count } from '../../formats/problem.ts';
import { macroAverage, ratio, type Scores } from '../../metrics/metric.ts';
import { pairScores } from '../../metrics/pairs.ts';
import { rankingScores } from '../../metrics/ranking.ts';
import { RegressionMetric } from '../../metrics/regression.ts';
import { calibrationError, calibrationOf } from './calibration.ts';
import { pointsOf, pool, precisionRecallOf, rocOf, sumOf } from './pooling.ts';
import type { Evaluator, Labelled, StructureSample } from './types.ts';

type PairClass = (pairs: readonly Pair[], sequence: string) => Pair[];

const pseudoknotted: PairClass = (pairs) => {
  const levels = pseudoknotLevels(pairs);
  return pairs.filter((_, k) => levels[k] > 0);
};

const nonCanonical: PairClass = (pairs, sequence) => {
  const bases = encode(sequence);
  return pairs.filter((pair) => !isCanonicalPair(bases, pair));
};

/** Most sequences have no pair of a rare class, so these are pooled over all the pairs. */
function classScores(name: string, select: PairClass, samples: readonly StructureSample[]): Scores {
  let start = 0;
  const sides = samples.map(({ sequence, called, known }) => {
    const from = start;
    start += sequence.length;
    const apart = (pairs: readonly Pair[]): Pair[] =>
      select(pairs, sequence).map(({ i, j }) => ({ i: i + from, j: j + from }));
    return { called: apart(called), known: apart(known) };
  });
  const known = sides.flatMap((side) => side.known);
  const { f1 } = pairScores(
    sides.flatMap((side) => side.called),
    known,
  );
  return { [`${name}_f1`]: f1, [`${name}_pairs`]: known.length };
}

const countKnown = (samples: readonly StructureSample[]): number =>
  samples.reduce((sum, { known }) => sum + known.length, 0);

/** `reach` is the fraction of the known pairs that the model lists at all. */
function candidatesOf(samples: readonly StructureSample[]): Labelled & { reach: number } {
  const items = pool(samples.map(({ candidates }) => candidates));
  return { ...items, reach: ratio(sumOf(items.observed), countKnown(samples)) };
}

function score(samples: readonly StructureSample[]): Scores {
  const own = samples.map(({ called, known }) => pairScores(called, known));
  const { f1, precision, recall, expected } = macroAverage(
    own.map((scores, k) => ({ ...scores, expected: samples[k].expectedF1 })),
  );
  const forecast = new RegressionMetric();
  forecast.update(
    samples.map((sample) => sample.expectedF1),
    own.map((scores) => scores.f1),
  );
  const { mae, pearson } = forecast.compute();
  const candidates = candidatesOf(samples);
  const { predicted, observed, reach } = candidates;
  const bases = pool(samples.map((sample) => sample.bases));
  return {
    f1,
    precision,
    recall,
    auprc: reach && reach * rankingScores(predicted, observed).auprc,
    auroc: rankingScores(bases.predicted, bases.observed).auroc,
    ece: calibrationError(calibrationOf(candidates)),
    expected_f1: expected,
    expected_f1_mae: mae,
    expected_f1_pearson: pearson,
    ...classScores('pseudoknot', pseudoknotted, samples),
    ...classScores('noncanonical', nonCanonical, samples),
    pairs: countKnown(samples),
  };
}

export const structure: Evaluator<'structure'> = {
  kind: 'structure',

  sample({ record: { id, sequence }, measurement }, { offset, covered }, { value, region }) {
    const { length } = sequence;
    const start = Math.max(covered.start, region?.start ?? 0);
    const end = Math.min(covered.end, region?.end ?? length);
    const inside = (at: number): boolean => at >= start && at < end;
    const known = measurement.pairs
      .map(({ i, j }) => ({ i: i + offset, j: j + offset }))
      .filter(({ i, j }) => inside(i) && inside(j));
    const lost = measurement.pairs.length - known.length;

    // A base whose partner is known has no other outside, so one base inside is enough to judge.
    const called = value.pairs.filter(({ i, j }) => inside(i) || inside(j));
    const all = value.probabilities;
    const isScored = (_: number, k: number): boolean => inside(all.i[k]) || inside(all.j[k]);
    const [i, j, p] = [all.i.filter(isScored), all.j.filter(isScored), all.p.filter(isScored)];

    const keys = new Set(known.map((pair) => pair.i * length + pair.j));
    const paired = new Float32Array(length).fill(NaN).fill(0, start, end);
    for (const pair of known) paired[pair.i] = paired[pair.j] = 1;
    return {
      id,
      sequence,
      called,
      known,
      expectedF1: expectedF1({ pairs: called, probabilities: { i, j, p } }),
      candidates: {
        predicted: p,
        observed: p.map((_, k) => Number(keys.has(i[k] * length + j[k]))),
      },
      bases: { predicted: pairedness(all, length), observed: paired },
      facts: {},
      warnings:
        lost > 0 ? [`Left out ${count(lost, 'known pair')} beyond the predicted bases.`] : [],
    };
  },

  score,

  breakdown: (samples) => ({ calibration: calibrationOf(candidatesOf(samples)) }),

  plots(samples) {
    const candidates = candidatesOf(samples);
    return {
      roc: rocOf(pool(samples.map(({ bases }) => bases))),
      precisionRecall: precisionRecallOf(candidates, candidates.reach),
      ...pointsOf(samples, ({ id, expectedF1: x, called, known }) => {
        return { label: id, x, y: pairScores(called, known).f1 };
      }),
    };
  },
};
