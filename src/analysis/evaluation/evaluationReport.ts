import type { MainAnalysis } from '../request.ts';
import type { ModelIdentity } from '../types.ts';
import { EVALUATORS, summarise, type Summary } from './evaluators.ts';
import { toReport } from './json.ts';
import type { Plots, Samples } from './types.ts';

/** All that the page shows of some samples. */
export interface EvaluationReport extends Summary {
  analysis: MainAnalysis;
  model?: ModelIdentity;
  plots: Plots;
  /** As the command writes it. */
  report: string;
}

export function buildReport<A extends MainAnalysis>(
  analysis: A,
  samples: readonly Samples[A][],
  models: readonly ModelIdentity[],
  failures: readonly string[] = [],
): EvaluationReport {
  const summary = summarise(analysis, samples);
  return {
    ...summary,
    analysis,
    model: models.at(0),
    plots: EVALUATORS[analysis].plots(samples),
    report: toReport(analysis, models, summary, failures),
  };
}
