import type { SequenceRecord } from '../../bio/record.ts';
import { findModel } from '../../inference/models/catalogue.ts';
import { MAIN_ANALYSES, runSpec, strandFor, type MainAnalysis, type RunSpec } from '../request.ts';
import type { BatchPlan, Row, StepSummary } from './types.ts';

export function analysesOf({ models }: BatchPlan): MainAnalysis[] {
  return MAIN_ANALYSES.filter((analysis) => models[analysis] !== undefined);
}

export function stepsOf(plan: BatchPlan, record: SequenceRecord): RunSpec[] {
  return MAIN_ANALYSES.flatMap((analysis) => {
    const model = plan.models[analysis];
    return model === undefined
      ? []
      : [runSpec(analysis, model, { strand: strandFor(record, plan.strand) })];
  });
}

/** Browser storage holds these keys, so their form never changes. */
export function keyFor({ chosen, strand }: RunSpec): string {
  return `${chosen}@${findModel(chosen)?.version}${strand}`;
}

/** The outcome of this step, by this or an earlier version of its model. */
export function summaryOf(row: Row | undefined, step: RunSpec): StepSummary | undefined {
  const outcome = row?.[step.analysis];
  const fits = outcome?.key.startsWith(`${step.chosen}@`) && outcome.key.endsWith(step.strand);
  return fits ? outcome : undefined;
}

/** The steps of a row whose outcomes are from an earlier version of their model. */
export function outdatedIn(row: Row, steps: readonly RunSpec[]): RunSpec[] {
  return steps.filter((step) => (summaryOf(row, step)?.key ?? keyFor(step)) !== keyFor(step));
}
