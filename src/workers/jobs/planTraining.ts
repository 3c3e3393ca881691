import { backboneInfo } from '../../analysis/backbones.ts';
import { makeConfig, type Config } from '../../finetune/config.ts';
import { columnsOf } from '../../finetune/data/cells.ts';
import { prepareDataset, sizesOf } from '../../finetune/data/dataset.ts';
import { inspectTable, type TableSummary } from '../../finetune/data/inspect.ts';
import type { Subset } from '../../finetune/data/split.ts';
import type { TableRows } from '../../finetune/data/tables.ts';
import type { LabelTask } from '../../finetune/task.ts';
import { toProblem } from '../../formats/problem.ts';
import { rowsIn } from '../finetune/setUp.ts';
import type { Run } from '../finetune/types.ts';
import type { JobHandler } from './types.ts';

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

/** Each change of a setting plans again, so the last table is kept. */
let last: { id: string; table: TableRows; summaries: Map<string | undefined, TableSummary> };

function withSuggestions(config: Config, { labels }: TableSummary): Config {
  if (config.tasks.length > 0) return config;
  const suggested = labels.filter(
    (label) => label.suggested && label.column !== config.split.group,
  );
  return { ...config, tasks: suggested.map(({ column }) => ({ column })) };
}

export const run: JobHandler<Omit<Run, 'id'>, TrainingPlan> = async ({ tables, config: settings }) => {
  if (last?.id !== tables.id) {
    last = { id: tables.id, table: await rowsIn(tables), summaries: new Map() };
  }
  const { rows, problems, warnings } = last.table;
  const plan: TrainingPlan = {
    rows: rows.length,
    columns: columnsOf(rows),
    tasks: [],
    warnings: [...problems, ...warnings],
  };
  try {
    const { sequenceColumn } = settings;
    plan.summary = last.summaries.get(sequenceColumn) ?? inspectTable(rows, sequenceColumn);
    last.summaries.set(sequenceColumn, plan.summary);
    const config = withSuggestions(makeConfig(settings), plan.summary);
    const dataset = prepareDataset(rows, config, backboneInfo(config.backbone).maxLength);
    plan.tasks = dataset.tasks.map((data) => ({ task: data.task, rows: sizesOf(data) }));
    plan.warnings.push(...dataset.warnings);
  } catch (error) {
    plan.problem = toProblem(error).message;
  }
  return plan;
};
