import type { Config, TaskConfig } from '../config.ts';
import type { TableSummary } from './inspect.ts';

/** The config's tasks, or else the suggested ones. */
export function tasksOf({ tasks, split }: Config, summary?: TableSummary): TaskConfig[] {
  if (tasks.length > 0) return tasks;
  return (summary?.labels ?? []).flatMap(({ column, suggested }) =>
    suggested && column !== split.group ? { column } : [],
  );
}
