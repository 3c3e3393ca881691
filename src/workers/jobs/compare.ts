import { sampleOf } from '../../analysis/evaluation/evaluators.ts';
import type {
  Evaluated,
  Predicted,
  Samples,
  Settings,
  EvaluationCase,
} from '../../analysis/evaluation/types.ts';
import { buildReport, type EvaluationReport } from '../../analysis/evaluation/evaluationReport.ts';
import type { ModelIdentity } from '../../analysis/types.ts';
import type { JobHandler } from './types.ts';

interface Input extends Settings {
  analysis: Evaluated;
  testCase: EvaluationCase;
  predicted: Predicted<Evaluated>;
  model: ModelIdentity;
}

export interface Compared<A extends Evaluated = Evaluated> extends EvaluationReport {
  sample: Samples[A];
}

/** Scores a prediction that the page already has, so that a change of setting runs no model. */
export const run: JobHandler<Input, Compared> = ({ analysis, testCase, predicted, model, ...settings }) => {
  const sample = sampleOf(analysis, testCase, predicted, settings);
  return Promise.resolve({ ...buildReport(analysis, [sample], [model]), sample });
};
