import type { Request } from '../types.ts';
import { strandFor } from '../../bio/annotatedStrand.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import type { Strand } from '../../bio/sequence.ts';
import type { SavedResult } from '../../formats/project.ts';
import { findModel } from '../../inference/models/catalogue.ts';
import type { MainAnalysis, StepSummary, BatchPlan, Row } from './types.ts';

export const MAIN_ANALYSES: readonly MainAnalysis[] = ['reactivity', 'structure', 'splice'];

/** One analysis of one record. */
export interface Step {
  analysis: MainAnalysis;
  model: string;
  strand: Strand;
}

export function analysesOf({ models }: BatchPlan): MainAnalysis[] {
  return MAIN_ANALYSES.filter((analysis) => models[analysis] !== undefined);
}

export function stepsOf(plan: BatchPlan, record: SequenceRecord): Step[] {
  return MAIN_ANALYSES.flatMap((analysis) => {
    const model = plan.models[analysis];
    const strand = analysis === 'splice' ? strandFor(record, plan.strand) : '+';
    return model === undefined ? [] : [{ analysis, model, strand }];
  });
}

/** All that a result depends on besides its record. */
export function keyFor({ model, strand }: Step): string {
  return `${model}@${findModel(model)?.version}${strand}`;
}

/** What the main figures would ask for, so that they can show the result. */
export function requestFor({ analysis, model, strand }: Step, record: SequenceRecord): Request {
  const usage = findModel(model)?.origin === 'bundled';
  return { analysis, model, record, options: analysis === 'splice' ? { strand, usage } : {} };
}

/** Whether a result from elsewhere, such as a project file, is what this step would compute. */
export function answers(
  result: SavedResult,
  { analysis, model, strand }: Step,
  version = findModel(result.model.id)?.version,
): boolean {
  return (
    result.analysis === analysis &&
    result.chosen === model &&
    result.strand === strand &&
    result.region === null &&
    result.model.version === version
  );
}

/** The outcome of this step, by this or an earlier version of its model. */
export function summaryOf(row: Row | undefined, step: Step): StepSummary | undefined {
  const outcome = row?.[step.analysis];
  const fits = outcome?.key.startsWith(`${step.model}@`) && outcome.key.endsWith(step.strand);
  return fits ? outcome : undefined;
}

/** The steps of a row whose outcomes are from an earlier version of their model. */
export function outdatedIn(row: Row, steps: readonly Step[]): Step[] {
  return steps.filter((step) => (summaryOf(row, step)?.key ?? keyFor(step)) !== keyFor(step));
}
