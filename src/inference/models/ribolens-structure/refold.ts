import { callNestedPairs, type PairProbabilities } from '../../../bio/pairs.ts';
import type { Bases } from '../../../bio/sequence.ts';
import type { Task } from '../../task.ts';
import type { FoldingEngine } from '../ribolens-fold/engine.ts';

/** The network was trained with the pairs over this probability held. */
const HELD = 0.4;

/** Folds the bases that the first fold leaves free. Its stems may cross the first fold's. */
export async function refold(
  engine: FoldingEngine,
  bases: Bases,
  first: PairProbabilities,
  task: Task,
  span?: number,
): Promise<PairProbabilities> {
  const unpaired = callNestedPairs(first, HELD).flatMap(({ i, j }) => [i, j]);
  if (unpaired.length === 0) return first;
  return (await engine.predict(bases, task, { unpaired, span })).probabilities;
}
