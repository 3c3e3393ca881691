import { buildReport, type EvaluationReport } from '../../analysis/evaluation/evaluationReport.ts';
import { sampleOf } from '../../analysis/evaluation/evaluators.ts';
import type {
  EvaluationCase,
  Predicted,
  Samples,
  Settings,
} from '../../analysis/evaluation/types.ts';
import type { MainAnalysis } from '../../analysis/request.ts';
import type { ModelIdentity } from '../../analysis/types.ts';
import type { JobHandler } from './types.ts';

interface Input extends Settings {
  analysis: MainAnalysis;
  testCase: EvaluationCase;
  predicted: Predicted<MainAnalysis>;
  model: ModelIdentity;
}

export interface Compared<A extends MainAnalysis = MainAnalysis> extends EvaluationReport {
  sample: Samples[A];
}

/** Scores a prediction that the page already has, so that a change of setting runs no model. */
export const run: JobHandler<Input, Compared> = ({
  analysis,
  testCase,
  predicted,
  model,
  ...settings
}) => {
  const sample = sampleOf(analysis, testCase, predicted, settings);
  return Promise.resolve({ ...buildReport(analysis, [sample], [model]), sample });
};
