import { evaluate, type EvaluationRequest } from '../../analysis/evaluation/evaluate.ts';
import { verdictOf, type Verdict } from '../../analysis/evaluation/evaluationReport.ts';
import type { Job } from './types.ts';

export interface BatchVerdict extends Verdict {
  /** The index of each row's trial. */
  origins: number[];
  failures: string[];
}

export const run: Job<EvaluationRequest, BatchVerdict> = async (request, { library, task }) => {
  const { models, samples, origins, failures } = await evaluate(await library(), request, task);
  return { ...verdictOf(request.analysis, samples, models, failures), origins, failures };
};
