import { analyse } from '../../analysis/analyse.ts';
import type { MainAnalysis } from '../../analysis/request.ts';
import { selfTest, selfTestGraph } from '../../inference/runtime/selfTest.ts';
import { subtask } from '../../inference/task.ts';
import type { JobHandler } from './types.ts';

export interface SelfTestResult {
  /** The largest error in a calculation whose answer is known. */
  error: number;
  /** What each bundled network makes of one sequence, for comparison between backends. */
  outputs: Record<MainAnalysis, number[]>;
}

/** A hairpin, then a donor site. */
const record = { id: 'self-test', sequence: 'GGGAGCUUCGGCUCCCAAGGUAAGUAUC', warnings: [] };

const flat = (tracks: Record<string, Float32Array>): number[] =>
  Object.values(tracks).flatMap((track) => [...track]);

export const run: JobHandler<undefined, SelfTestResult> = async (_, { library, task }) => {
  const models = await library();
  const error = await selfTest(models.runtime.session(selfTestGraph));
  const [reactivity, structure, splice] = [
    await analyse(models, { analysis: 'reactivity', record }, subtask(task, 0, 3)),
    await analyse(models, { analysis: 'structure', record }, subtask(task, 1, 3)),
    await analyse(models, { analysis: 'splice', record }, subtask(task, 2, 3)),
  ];
  const { length } = record.sequence;
  const { i, j, p } = structure.value.probabilities;
  const map = Array<number>(length * length).fill(0);
  p.forEach((value, k) => (map[i[k] * length + j[k]] = value));
  return {
    error,
    outputs: {
      reactivity: flat(reactivity.value),
      structure: map,
      splice: flat(splice.value.score),
    },
  };
};
