import { makeConfig, type Config } from '../finetune/config.ts';
import { columnsOf } from '../finetune/data/cells.ts';
import { sizesOf } from '../finetune/data/dataset.ts';
import { inspectTable, type TableSummary } from '../finetune/data/inspect.ts';
import type { Subset } from '../finetune/data/split.ts';
import { tasksOf } from '../finetune/data/suggestedTasks.ts';
import type { TableRows } from '../finetune/data/tables.ts';
import type { LabelTask } from '../finetune/task.ts';
import { toProblem } from '../formats/problem.ts';
import { datasetFor } from './training.ts';

/** What a training would do with the tables, as far as the settings allow. */
export interface TrainingPlan {
  rows: number;
  columns: string[];
  summary?: TableSummary;
  tasks: { task: LabelTask; rows: Record<Subset, number> }[];
  warnings: string[];
  /** Why there can be no training yet. */
  problem?: string;
}

/** Give `summaries` again with the same table, to spare reading its columns at each change of a setting. */
export function planTraining(
  { rows, problems, warnings }: TableRows,
  settings: Config,
  summaries = new Map<string | undefined, TableSummary>(),
): TrainingPlan {
  const plan: TrainingPlan = {
    rows: rows.length,
    columns: columnsOf(rows),
    tasks: [],
    warnings: [...problems, ...warnings],
  };
  try {
    const { sequenceColumn } = settings;
    plan.summary = summaries.get(sequenceColumn) ?? inspectTable(rows, sequenceColumn);
    summaries.set(sequenceColumn, plan.summary);
    const config = makeConfig(settings);
    const dataset = datasetFor(rows, { ...config, tasks: tasksOf(config, plan.summary) });
    plan.tasks = dataset.tasks.map((data) => ({ task: data.task, rows: sizesOf(data) }));
    plan.warnings.push(...dataset.warnings);
  } catch (error) {
    plan.problem = toProblem(error).message;
  }
  return plan;
}
