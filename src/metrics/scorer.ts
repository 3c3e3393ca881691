import { BinaryMetric, MulticlassMetric } from './classification.ts';
import { GlobalMetric } from './global.ts';
import {
  countItems,
  macroAverage,
  SCALAR,
  type Mask,
  type Metric,
  type MetricFunction,
  type Scores,
  type Shape,
  type Values,
} from './metric.ts';
import { rankingScores } from './ranking.ts';
import { RegressionMetric, spearman } from './regression.ts';

/** Multiclass takes a score a class and one observed class; multilabel, one of each a label. */
export type ScoredTask =
  | { type: 'regression' }
  | { type: 'binary'; threshold?: number }
  | { type: 'multiclass'; classes: number; topK?: number }
  | { type: 'multilabel'; labels: number; threshold?: number };

/** Streaming takes constant memory, and so leaves out the scores that rank every value. */
export type ScorerOptions =
  { mode: 'streaming' } | { mode?: 'global'; custom?: Record<string, MetricFunction> };

/** Several metrics that act as one. */
abstract class Group implements Metric {
  constructor(protected readonly parts: readonly Metric[]) {}

  abstract update(predicted: Values, observed: Values, mask?: Mask): void;
  abstract compute(): Scores;

  merge(other: this): void {
    const alike = (part: Metric, k: number): boolean =>
      part.constructor === other.parts[k].constructor;
    if (other.parts.length !== this.parts.length || !this.parts.every(alike)) {
      throw new TypeError('Only scorers of the same task and mode can be merged.');
    }
    this.parts.forEach((part, k) => part.merge(other.parts[k]));
  }

  reset(): void {
    for (const part of this.parts) part.reset();
  }
}

class Union extends Group {
  update(predicted: Values, observed: Values, mask?: Mask): void {
    for (const part of this.parts) part.update(predicted, observed, mask);
  }

  compute(): Scores {
    return Object.fromEntries(this.parts.flatMap((part) => Object.entries(part.compute())));
  }
}

function column(values: Values, index: number, width: number): Float64Array {
  return new Float64Array(values.length / width).map((_, item) => values[item * width + index]);
}

/** A metric for each label, so that one missing label does not cost an item its others. */
class PerLabel extends Group {
  update(predicted: Values, observed: Values, mask?: Mask): void {
    const width = this.parts.length;
    countItems(predicted, observed, mask, { predicted: width, observed: width });
    this.parts.forEach((part, k) => {
      part.update(column(predicted, k, width), column(observed, k, width), mask);
    });
  }

  compute(): Scores {
    return macroAverage(this.parts.map((part) => part.compute()));
  }
}

function oneAgainstRest(predicted: Float64Array, observed: Float64Array, classes: number): Scores {
  const ofClass = (k: number): Scores => {
    const isClass = observed.map((label) => Number(label === k));
    const { auroc, auprc } = rankingScores(column(predicted, k, classes), isClass);
    return { auroc, auprc };
  };
  return macroAverage(Array.from({ length: classes }, (_, k) => ofClass(k)));
}

function partsOf(task: Exclude<ScoredTask, { type: 'multilabel' }>): {
  streaming: Metric;
  ranked: (predicted: Float64Array, observed: Float64Array) => Scores;
  shape: Shape;
} {
  switch (task.type) {
    case 'regression':
      return {
        streaming: new RegressionMetric(),
        ranked: (predicted, observed) => ({ spearman: spearman(predicted, observed) }),
        shape: SCALAR,
      };
    case 'binary':
      return { streaming: new BinaryMetric(task.threshold), ranked: rankingScores, shape: SCALAR };
    case 'multiclass':
      return {
        streaming: new MulticlassMetric(task.classes, task.topK),
        ranked: (predicted, observed) => oneAgainstRest(predicted, observed, task.classes),
        shape: { predicted: task.classes, observed: 1 },
      };
  }
}

/** Every score that suits a task, as one metric. */
export function createScorer(task: ScoredTask, options: ScorerOptions = {}): Metric {
  if (task.type === 'multilabel') {
    const label = (): Metric =>
      createScorer({ type: 'binary', threshold: task.threshold }, options);
    return new PerLabel(Array.from({ length: task.labels }, label));
  }
  const { streaming, ranked, shape } = partsOf(task);
  if (options.mode === 'streaming') return new Union([streaming]);
  const global = new GlobalMetric((predicted, observed) => {
    const scores = ranked(predicted, observed);
    for (const [name, custom] of Object.entries(options.custom ?? {})) {
      scores[name] = custom(predicted.slice(), observed.slice());
    }
    return scores;
  }, shape);
  return new Union([streaming, global]);
}

/** Every score of values that are all at hand. */
export function score(task: ScoredTask, predicted: Values, observed: Values, mask?: Mask): Scores {
  const scorer = createScorer(task);
  scorer.update(predicted, observed, mask);
  return scorer.compute();
}
