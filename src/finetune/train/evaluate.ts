import { collectProbabilities, type Pair } from '../../bio/pairs.ts';
import { definedMean, type Scores } from '../../metrics/metric.ts';
import { pairScores } from '../../metrics/pairs.ts';
import { createScorer, type ScoredTask } from '../../metrics/scorer.ts';
import type { Example } from '../data/dataset.ts';
import { predictsStructure, predictWith, toStructure, type Head } from '../head/head.ts';
import { denseLabels, itemCount, outputWidth, pairIndex } from '../task.ts';
import type { Source } from './featureStore.ts';

/** Beyond this many predicted values, scoring streams and leaves out the scores that rank. */
const MAX_RANKED = 4_000_000;
const THRESHOLDS = [0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1, 0.07, 0.05, 0.03, 0.02, 0.01];

interface TrainingReport {
  predicted: Float32Array;
  observed: Float32Array;
  length: number;
}

async function* outcomes(
  head: Head,
  examples: readonly Example[],
  { store, tick }: Source,
): AsyncGenerator<TrainingReport> {
  const { task } = head;
  for (const { bases, labels } of examples) {
    const features = await store.get(task.level, bases);
    const predicted = await predictWith(head, store.backbone.width, features, bases);
    const { length } = bases;
    yield { predicted, observed: denseLabels(task, labels, length), length };
    await tick();
  }
}

/** One structure's F1 at each threshold. Calls on unlabelled pairs do not count. */
function structureF1(
  { predicted, observed, length }: TrainingReport,
  thresholds: number[],
): number[] {
  const labelOf = ({ i, j }: Pair): number => observed[pairIndex(i, j, length)];
  const actual = collectProbabilities(length, (i, j) => labelOf({ i, j }));
  const known = Array.from(actual.i, (i, k) => ({ i, j: actual.j[k] }));
  // Pairs are called strongest first, so a higher threshold only cuts the list short.
  const { pairs } = toStructure(predicted, length, Math.min(...thresholds));
  const called = pairs.filter((pair) => !Number.isNaN(labelOf(pair)));
  return thresholds.map(
    (threshold) =>
      pairScores(
        called.filter(({ p }) => p > threshold),
        known,
      ).f1,
  );
}

/** Pairs are so rare that 0.5 calls too few: takes the threshold with the best mean F1. */
export async function tuneThreshold(
  head: Head,
  validation: readonly Example[],
  source: Source,
): Promise<Head> {
  if (!predictsStructure(head.task)) return head;
  const rows: number[][] = [];
  for await (const outcome of outcomes(head, validation, source)) {
    rows.push(structureF1(outcome, THRESHOLDS));
  }
  const means = THRESHOLDS.map((_, k) => definedMean(rows.map((row) => row[k])) || 0);
  return { ...head, threshold: THRESHOLDS[means.indexOf(Math.max(...means))] };
}

function scoredTask({ task: { type, classes }, threshold }: Head): ScoredTask {
  if (type === 'multiclass') return { type, classes: classes.length };
  if (type === 'multilabel') return { type, labels: classes.length, threshold };
  return type === 'binary' ? { type, threshold } : { type };
}

/** Pooled over every label. Structures add `structure_f1`, a mean over sequences. */
export async function scoreHead(
  head: Head,
  examples: readonly Example[],
  source: Source,
): Promise<Scores> {
  const { task } = head;
  const items = examples.reduce((sum, { bases }) => sum + itemCount(task.level, bases.length), 0);
  const mode = items * outputWidth(task) > MAX_RANKED ? 'streaming' : 'global';
  const scorer = createScorer(scoredTask(head), { mode });
  const f1s: number[] = [];
  for await (const outcome of outcomes(head, examples, source)) {
    scorer.update(outcome.predicted, outcome.observed);
    if (predictsStructure(task)) f1s.push(...structureF1(outcome, [head.threshold]));
  }
  const scores = scorer.compute();
  return predictsStructure(task) ? { structure_f1: definedMean(f1s), ...scores } : scores;
}
