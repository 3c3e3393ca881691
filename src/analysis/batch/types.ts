import type { SavedResult } from '../../formats/project.ts';
import type { MainAnalysis, StrandChoice } from '../request.ts';

/** What to run on every record. */
export interface BatchPlan {
  /** The model's id for each analysis that is wanted. */
  models: Partial<Record<MainAnalysis, string>>;
  /** For splicing. */
  strand: StrandChoice;
}

/** The numbers that stand for a result in the table. */
export type Summary = Partial<
  Record<'2A3' | 'DMS' | 'pairs' | 'confidence' | 'sites' | 'peak', number>
>;

/** What became of one analysis of one record. */
export interface StepSummary {
  /** From `keyFor`. Under a plan with another model or strand, the analysis is still to do. */
  key: string;
  /** The model that ran. */
  model?: SavedResult['model'];
  summary?: Summary;
  error?: string;
}

export type Row = Partial<Record<MainAnalysis, StepSummary>>;

export interface StoredBatch {
  plan: BatchPlan;
  state: 'idle' | 'running' | 'paused';
  /** Which records the run is for. */
  scope: 'pending' | 'failed';
  /** Who may store results, while it runs. */
  runner?: string;
  /** How many records have every result. */
  done: number;
}
