import type { Strand } from '../../bio/sequence.ts';
import { subtask, UNWATCHED, type Task } from '../../inference/task.ts';
import { analyse } from '../analyse.ts';
import { messageOf } from '../errors.ts';
import type { ModelLibrary } from '../library.ts';
import { endsRun, type MainAnalysis } from '../request.ts';
import type { ModelIdentity, Options, Result } from '../types.ts';
import { EVALUATORS, sampleOf } from './evaluators.ts';
import { placeMeasurement, spellingOf } from './placement.ts';
import type { EvaluationCase, Samples, Settings } from './types.ts';

export interface EvaluationRequest<A extends MainAnalysis = MainAnalysis> extends Settings {
  analysis: A;
  /** A catalogue id; the analysis's default model if left out. */
  model?: string;
  cases: readonly EvaluationCase<A>[];
  /** Structure only: the furthest that partners may lie apart. */
  span?: number;
}

export interface Evaluation<A extends MainAnalysis = MainAnalysis> {
  /** Those that ran: the folding engine stands in for a published network on long input. */
  models: ModelIdentity[];
  /** In the order of the cases, with one for each strand that a case has. */
  samples: Samples[A][];
  /** The index of each sample's trial. */
  origins: number[];
  /** Why each case that has no sample has none. */
  failures: string[];
}

/** The indices of the cases, grouped so that each sequence is predicted once. */
function groupBySequence(cases: readonly EvaluationCase[]): number[][] {
  const groups = new Map<string, number[]>();
  cases.forEach(({ record }, index) => {
    const key = spellingOf(record.sequence);
    const group = groups.get(key) ?? [];
    group.push(index);
    groups.set(key, group);
  });
  return [...groups.values()];
}

/** Predicts the cases' records, and sets each measurement beside its prediction. */
export async function evaluate<A extends MainAnalysis>(
  library: ModelLibrary,
  { analysis, model, cases, span, ...settings }: EvaluationRequest<A>,
  task: Task = UNWATCHED,
): Promise<Evaluation<A>> {
  const models = new Map<string, ModelIdentity>();
  const samples = cases.map((): Samples[A][] => []);
  const failures: string[] = [];
  const groups = groupBySequence(cases);

  for (const [step, group] of groups.entries()) {
    const results = new Map<Strand, Result<A>>();
    for (const index of group) {
      const testCase = cases[index];
      const { record, measurement } = testCase;
      try {
        // A mismatch should cost no prediction.
        const { offset } = placeMeasurement(testCase);
        const placed = measurement.sequence ? { ...testCase, offset } : testCase;
        for (const strand of EVALUATORS[analysis].strands?.(measurement) ?? ['+' as const]) {
          const options = (
            analysis === 'splice' ? { strand, usage: false } : { span }
          ) as Options[A];
          const request = { analysis, record, model, options };
          const result =
            results.get(strand) ??
            (await analyse(library, request, subtask(task, step, groups.length)));
          results.set(strand, result);
          models.set(result.model.id, result.model);
          const sample = sampleOf(analysis, placed, { value: result.value, strand }, settings);
          sample.warnings.push(...result.warnings);
          samples[index].push(sample);
        }
      } catch (error) {
        if (endsRun(error)) throw error;
        failures.push(`${record.id}: ${messageOf(error)}`);
      }
    }
  }
  return {
    models: [...models.values()],
    samples: samples.flat(),
    origins: samples.flatMap((own, index) => own.map(() => index)),
    failures,
  };
}
