import type { Config } from '../config.ts';

type Training = Config['training'];

export interface AdamState {
  step: number;
  /** Moving averages of the gradient and of its square. */
  first: Float32Array;
  second: Float32Array;
}

const BETA_1 = 0.9;
const BETA_2 = 0.999;
const EPSILON = 1e-8;

export function newAdamState(size: number): AdamState {
  return { step: 0, first: new Float32Array(size), second: new Float32Array(size) };
}

/** One step of AdamW, in place. Only the weights marked in `decays` decay. */
export function stepAdamW(
  state: AdamState,
  weights: Float32Array,
  gradient: Float32Array,
  { rate, weightDecay, decays }: { rate: number; weightDecay: number; decays: Uint8Array },
): void {
  const { first, second } = state;
  state.step++;
  const stride = rate / (1 - BETA_1 ** state.step);
  const correction = 1 / (1 - BETA_2 ** state.step);
  for (let k = 0; k < weights.length; k++) {
    const slope = gradient[k];
    const mean = BETA_1 * first[k] + (1 - BETA_1) * slope;
    const square = BETA_2 * second[k] + (1 - BETA_2) * slope * slope;
    first[k] = mean;
    second[k] = square;
    const kept = weights[k] * (1 - rate * weightDecay * decays[k]);
    weights[k] = kept - (stride * mean) / (Math.sqrt(square * correction) + EPSILON);
  }
}

/** The rate for a step, counted from 0: a linear rise, then the schedule. */
export function learningRateAt(step: number, steps: number, training: Training): number {
  const rising = Math.floor(training.warmup * steps);
  if (step < rising) return (training.learningRate * (step + 1)) / rising;
  const done = (step - rising) / (steps - rising);
  const left = { cosine: (1 + Math.cos(Math.PI * done)) / 2, linear: 1 - done, constant: 1 };
  return training.learningRate * left[training.schedule];
}

/** The decay starts low, so that the initial weights are soon forgotten. */
export function updateAverage(
  average: Float32Array,
  weights: Float32Array,
  decay: number,
  step: number,
): void {
  const fraction = 1 - Math.min(decay, step / (step + 9));
  for (let k = 0; k < weights.length; k++) average[k] += fraction * (weights[k] - average[k]);
}
