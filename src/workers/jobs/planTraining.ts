import { planTraining, type TrainingPlan } from '../../analysis/trainingPlan.ts';
import type { TableSummary } from '../../finetune/data/inspect.ts';
import type { TableRows } from '../../finetune/data/tables.ts';
import { rowsIn } from '../finetune/setUp.ts';
import type { Run } from '../finetune/types.ts';
import type { JobHandler } from './types.ts';

/** Each change of a setting plans again, so the last table is kept. */
let last: { id: string; table: TableRows; summaries: Map<string | undefined, TableSummary> };

export const run: JobHandler<Omit<Run, 'id'>, TrainingPlan> = async ({
  tables,
  config: settings,
}) => {
  if (last?.id !== tables.id) {
    last = { id: tables.id, table: await rowsIn(tables), summaries: new Map() };
  }
  return planTraining(last.table, settings, last.summaries);
};
