import type { Failure } from '../../../analysis/errors.ts';
import type { Request, Result } from '../../../analysis/types.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { SavedResult } from '../../../formats/project.ts';
import { messageOf } from '../../../bio/format.ts';
import type { Finished } from '../storage/batches.ts';
import type { BatchProgress } from '../../../analysis/batch/progress.ts';
import { answers, keyFor, summaryOf, requestFor, stepsOf, type Step } from '../../../analysis/batch/plan.ts';
import { summarise } from '../../../analysis/batch/summary.ts';
import type { BatchPlan } from '../../../analysis/batch/types.ts';

/** How a batch gets its results. */
export interface BatchRunner {
  analyse: (request: Request, watch: { signal: AbortSignal }) => Promise<Result>;
  failureOf: (error: unknown) => Failure | undefined;
  /** Results that need no computing, such as a project file's. */
  known?: (record: SequenceRecord) => SavedResult[];
  /** How many records to have under way at once; one by default. */
  concurrency?: (plan: BatchPlan) => number;
}

/** Any other kind of failure, such as a missing model, would meet every record. */
const OF_ONE_RECORD: readonly Failure['kind'][] = ['too-long', 'empty', 'setting'];

/** Runs what a record still lacks. An analysis that fails costs the record only that analysis. */
export async function runRecord(
  runner: BatchRunner,
  progress: BatchProgress,
  index: number,
  signal: AbortSignal,
): Promise<Finished> {
  const record = progress.records[index];
  const compute = async (step: Step): Promise<SavedResult> => {
    const known = runner.known?.(record).find((result) => answers(result, step));
    const result = known ?? (await runner.analyse(requestFor(step, record), { signal }));
    const asked = { record: index, chosen: step.model, region: null, strand: step.strand };
    return { ...result, ...asked } as SavedResult;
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
      const failure = runner.failureOf(error);
      if (signal.aborted || (failure && !OF_ONE_RECORD.includes(failure.kind))) throw error;
      finished.row[step.analysis] = { key, error: messageOf(error) };
    }
  }
  return finished;
}
