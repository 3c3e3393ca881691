import type { Scores } from '../../metrics/metric.ts';
import type { MainAnalysis } from '../request.ts';
import { placeMeasurement } from './placement.ts';
import { reactivity } from './reactivity.ts';
import { splice } from './splice.ts';
import { structure } from './structure.ts';
import type {
  Breakdown,
  EvaluationCase,
  Evaluator,
  Predicted,
  Sample,
  Samples,
  Settings,
} from './types.ts';

export const EVALUATORS: { [A in MainAnalysis]: Evaluator<A> } = { reactivity, structure, splice };

export interface Summary extends Breakdown {
  /** Over all the samples. */
  scores: Scores;
  rows: (Sample & { scores: Scores })[];
}

/** Sets a measurement beside a prediction of its record. Throws a `Mismatch`. */
export function sampleOf<A extends MainAnalysis>(
  analysis: A,
  testCase: EvaluationCase<A>,
  predicted: Predicted<A>,
  settings: Settings = {},
): Samples[A] {
  const placement = placeMeasurement(testCase);
  const sample = EVALUATORS[analysis].sample(testCase, placement, predicted, settings);
  sample.warnings.unshift(...testCase.measurement.warnings, ...placement.warnings);
  return sample;
}

export function summarise<A extends MainAnalysis>(
  analysis: A,
  samples: readonly Samples[A][],
): Summary {
  const { score, breakdown } = EVALUATORS[analysis];
  const rows = samples.map((sample) => {
    const { id, facts, warnings } = sample;
    return { id, facts, warnings, scores: score([sample]) };
  });
  const scores = rows.length === 1 ? rows[0].scores : score(samples);
  return { scores, ...breakdown?.(samples), rows };
}
