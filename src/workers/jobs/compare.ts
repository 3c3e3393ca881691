import { sampleOf } from '../../analysis/evaluation/evaluators.ts';
import type {
  Evaluated,
  Predicted,
  Samples,
  Settings,
  Trial,
} from '../../analysis/evaluation/types.ts';
import { verdictOf, type Verdict } from '../../analysis/evaluation/evaluationReport.ts';
import type { ModelIdentity } from '../../analysis/types.ts';
import type { Job } from './types.ts';

interface Input extends Settings {
  analysis: Evaluated;
  trial: Trial;
  predicted: Predicted<Evaluated>;
  model: ModelIdentity;
}

export interface Compared<A extends Evaluated = Evaluated> extends Verdict {
  sample: Samples[A];
}

/** Scores a prediction that the page already has, so that a change of setting runs no model. */
export const run: Job<Input, Compared> = ({ analysis, trial, predicted, model, ...settings }) => {
  const sample = sampleOf(analysis, trial, predicted, settings);
  return Promise.resolve({ ...verdictOf(analysis, [sample], [model]), sample });
};
