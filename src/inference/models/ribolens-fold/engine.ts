import { constraintsWithin } from '../../../bio/constraints.ts';
import { encodeProblem } from '../../../bio/fold/kernel.ts';
import { parseParameters, scoresFrom, type Scores } from '../../../bio/fold/parameters.ts';
import type { Constraints } from '../../../bio/fold/problem.ts';
import { callNestedPairs, type PairProbabilities, type Structure } from '../../../bio/pairs.ts';
import type { Bases, Range } from '../../../bio/sequence.ts';
import type { Task } from '../../task.ts';
import { windowsOf } from '../../windows.ts';
import { BAND, WHOLE_LENGTH } from './band.ts';
import { foldWindows } from './threads.ts';

const WINDOW = 5000;
/** A cut changes the fold near it, so windows overlap by this much to either side. */
const MARGIN = 2 * BAND;

/** A structure model that can be told what is already known. */
export interface FoldingEngine {
  predict(bases: Bases, task: Task, constraints?: Constraints): Promise<Structure>;
}

/** Pair probabilities at any length, in linear time and bounded memory. */
async function foldInWindows(
  bases: Bases,
  scores: Scores,
  constraints: Constraints,
  task: Task,
): Promise<PairProbabilities> {
  const span = bases.length > WHOLE_LENGTH ? BAND : undefined;
  const windows = windowsOf(bases.length, WINDOW, MARGIN);
  const problemOf = (read: Range): Uint8Array => {
    const own = { ...constraintsWithin(constraints, read), span };
    return encodeProblem(bases.subarray(read.start, read.end), scores, own, 'pairs');
  };
  const [is, js, ps]: number[][] = [[], [], []];
  await task.progress(0);
  for await (const [{ keep, read }, { i, j, p }] of foldWindows(windows, problemOf, span)) {
    p.forEach((value, k) => {
      const first = i[k] + read.start;
      if (first < keep.start || first >= keep.end) return;
      is.push(first);
      js.push(j[k] + read.start);
      ps.push(value);
    });
    if (keep.end < bases.length) await task.progress(keep.end / bases.length);
  }
  return { i: Uint32Array.from(is), j: Uint32Array.from(js), p: Float32Array.from(ps) };
}

/** The engine for a CONTRAfold parameter file, calling the nested pairs over `threshold`. */
export function foldingEngine(parameterFile: Uint8Array, threshold: number): FoldingEngine {
  const scores = scoresFrom(parseParameters(new TextDecoder().decode(parameterFile)));
  return {
    async predict(bases, task, constraints = {}) {
      const probabilities = await foldInWindows(bases, scores, constraints, task);
      return { probabilities, pairs: callNestedPairs(probabilities, threshold) };
    },
  };
}
