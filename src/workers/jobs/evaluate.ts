import { evaluate, type EvaluationRequest } from '../../analysis/evaluation/evaluate.ts';
import { buildReport, type EvaluationReport } from '../../analysis/evaluation/evaluationReport.ts';
import type { JobHandler } from './types.ts';

export interface BatchReport extends EvaluationReport {
  /** The index of each row's trial. */
  origins: number[];
  failures: string[];
}

export const run: JobHandler<EvaluationRequest, BatchReport> = async (
  request,
  { library, task },
) => {
  const { models, samples, origins, failures } = await evaluate(await library(), request, task);
  return { ...buildReport(request.analysis, samples, models, failures), origins, failures };
};
