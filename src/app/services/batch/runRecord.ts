import type { Failure } from '../../../analysis/errors.ts';
import type { Request, Result } from '../../../analysis/types.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { SavedResult } from '../../../formats/project.ts';
import { messageOf } from '../../../bio/format.ts';
import type { Finished } from '../storage/batches.ts';
import type { Ledger } from '../../../analysis/batch/progress.ts';
import { answers, keyFor, outcomeOf, requestFor, stepsOf, type Step } from '../../../analysis/batch/plan.ts';
import { summarise } from '../../../analysis/batch/summary.ts';
import type { Plan } from '../../../analysis/batch/types.ts';

/** How a batch gets its results. */
export interface Engine {
  analyse: (request: Request, watch: { signal: AbortSignal }) => Promise<Result>;
  failureOf: (error: unknown) => Failure | undefined;
  /** Results that need no computing, such as a project file's. */
  known?: (record: SequenceRecord) => SavedResult[];
  /** How many records to have under way at once; one by default. */
  lanes?: (plan: Plan) => number;
}

/** Any other kind of failure, such as a missing model, would meet every record. */
const OF_ONE_RECORD: readonly Failure['kind'][] = ['too-long', 'empty', 'setting'];

/** Runs what a record still lacks. An analysis that fails costs the record only that analysis. */
export async function runRecord(
  engine: Engine,
  ledger: Ledger,
  index: number,
  signal: AbortSignal,
): Promise<Finished> {
  const record = ledger.records[index];
  const compute = async (step: Step): Promise<SavedResult> => {
    const known = engine.known?.(record).find((result) => answers(result, step));
    const result = known ?? (await engine.analyse(requestFor(step, record), { signal }));
    const asked = { record: index, chosen: step.model, region: null, strand: step.strand };
    return { ...result, ...asked } as SavedResult;
  };

  const finished: Finished = { index, row: { ...ledger.rows[index] }, results: [] };
  for (const step of stepsOf(ledger.plan, record)) {
    if (outcomeOf(finished.row, step)?.summary) continue;
    const key = keyFor(step);
    try {
      const result = await compute(step);
      const summary = summarise(record.sequence, result);
      finished.row[step.analysis] = { key, model: result.model, summary };
      finished.results.push(result);
    } catch (error) {
      const failure = engine.failureOf(error);
      if (signal.aborted || (failure && !OF_ONE_RECORD.includes(failure.kind))) throw error;
      finished.row[step.analysis] = { key, error: messageOf(error) };
    }
  }
  return finished;
}
