import { constraintsWithin } from '../../../bio/constraints.ts';
import { encodeProblem } from '../../../bio/fold/kernel.ts';
import { parseParameters, scoresFrom, type Scores } from '../../../bio/fold/parameters.ts';
import type { FoldOptions } from '../../../bio/fold/problem.ts';
import { callNestedPairs, type PairProbabilities, type Structure } from '../../../bio/pairs.ts';
import type { Bases, Range } from '../../../bio/sequence.ts';
import type { Task } from '../../task.ts';
import { windowsOf } from '../../windows.ts';
import { defaultSpan, marginFor, WINDOW } from './band.ts';
import { foldWindows } from './threads.ts';

/** A structure model that can be told what is already known. */
export interface FoldingEngine {
  predict(bases: Bases, task: Task, options?: FoldOptions): Promise<Structure>;
}

/** The span that a fold will have. */
export function spanOf(length: number, { span }: FoldOptions): number {
  return Math.min(span ?? defaultSpan(length), length);
}

/** Pair probabilities at any length, in linear time and bounded memory. */
async function foldInWindows(
  bases: Bases,
  scores: Scores,
  options: FoldOptions,
  task: Task,
): Promise<PairProbabilities> {
  const span = spanOf(bases.length, options);
  const windows = windowsOf(bases.length, WINDOW, marginFor(span));
  const problemOf = (read: Range): Uint8Array => {
    const own = { ...constraintsWithin(options, read), span };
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
    async predict(bases, task, options = {}) {
      const probabilities = await foldInWindows(bases, scores, options, task);
      return { probabilities, pairs: callNestedPairs(probabilities, threshold) };
    },
  };
}
