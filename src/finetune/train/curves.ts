import type { TrainingCheckpoint } from './checkpoint.ts';
import type { CurvePoint } from './fit.ts';

export interface Curves {
  task: string;
  head: CurvePoint[];
  baseline: CurvePoint[];
  bestEpoch: number;
}

export function curvesOf(checkpoint?: TrainingCheckpoint): Curves[] {
  return (checkpoint?.heads ?? []).map(({ best, bestEpoch, curve }, index) => ({
    task: best.task.name,
    head: curve,
    baseline: checkpoint?.baselines.at(index)?.curve ?? [],
    bestEpoch,
  }));
}
