import { keyFor, stepsOf, summaryOf } from '../../../analysis/batch/plan.ts';
import type { BatchProgress } from '../../../analysis/batch/progress.ts';
import { summarise } from '../../../analysis/batch/summary.ts';
import type { BatchPlan } from '../../../analysis/batch/types.ts';
import { messageOf } from '../../../analysis/errors.ts';
import { endsRun, requestFor, satisfies, type RunSpec } from '../../../analysis/request.ts';
import type { Request, Result } from '../../../analysis/types.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { SavedResult } from '../../../formats/project.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import type { Finished } from '../storage/batches.ts';

/** How a batch gets its results. */
export interface BatchRunner {
  analyse: (request: Request, watch: { signal: AbortSignal }) => Promise<Result>;

  /** Results that need no computing, such as a project file's. */
  known?: (record: SequenceRecord) => SavedResult[];
  /** How many records to have under way at once; one by default. */
  concurrency?: (plan: BatchPlan) => number;
}

/** Runs what a record still lacks. An analysis that fails costs the record only that analysis. */
export async function runRecord(
  runner: BatchRunner,
  progress: BatchProgress,
  index: number,
  signal: AbortSignal,
): Promise<Finished> {
  const record = progress.records[index];
  const compute = async (step: RunSpec): Promise<SavedResult> => {
    const known = runner
      .known?.(record)
      .find((result) => satisfies(result, step, { version: findModel(result.model.id)?.version }));
    const result = known ?? (await runner.analyse(requestFor(record, step), { signal }));
    return { ...result, ...step, record: index } as SavedResult;
  };

  const finished: Finished = { index, row: { ...progress.rows[index] }, results: [] };
  for (const step of stepsOf(progress.plan, record)) {
    if (summaryOf(finished.row, step)?.summary) continue;
    const key = keyFor(step);
    try {
      const result = await compute(step);
      const summary = summarise(record.sequence, result);
      finished.row[step.analysis] = { key, model: result.model, summary };
      finished.results.push(result);
    } catch (error) {
      if (signal.aborted || endsRun(error)) throw error;
      finished.row[step.analysis] = { key, error: messageOf(error) };
    }
  }
  return finished;
}
