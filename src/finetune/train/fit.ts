import { FormatError, quote } from '../../formats/problem.ts';
import type { Config } from '../config.ts';
import type { Example, TaskData } from '../data/dataset.ts';
import { runHead, type Head } from '../head/head.ts';
import { lossOf } from '../head/loss.ts';
import { decayMask, planNetwork } from '../head/network.ts';
import { seededRandom, shuffled } from '../random.ts';
import { denseLabels } from '../task.ts';
import type { Source } from './featureStore.ts';
import {
  learningRateAt,
  newAdamState,
  stepAdamW,
  updateAverage,
  type AdamState,
} from './optimiser.ts';

export interface CurvePoint {
  /** Counted from 1. */
  epoch: number;
  trainLoss: number;
  validationLoss: number;
  learningRate: number;
}

/** The training of one head, between two epochs. Each epoch makes a new one. */
export interface Fit {
  latest: Head;
  /** The head with the lowest validation loss so far, and its epoch. */
  best: Head;
  bestEpoch: number;
  average?: Float32Array;
  adam: AdamState;
  curve: CurvePoint[];
}

export function startFit(head: Head, { training }: Config): Fit {
  const average = training.averaging > 0 ? head.weights.slice() : undefined;
  const adam = newAdamState(head.weights.length);
  return { latest: head, best: head, bestEpoch: 0, average, adam, curve: [] };
}

export function isFinished({ curve, bestEpoch }: Fit, { training }: Config): boolean {
  const stalled = training.patience > 0 && curve.length - bestEpoch >= training.patience;
  return stalled || curve.length >= training.epochs;
}

/** The loss over some examples. Adds to its gradient too, if given one. */
async function sumLoss(
  head: Head,
  examples: readonly Example[],
  { store, tick }: Source,
  gradient?: Float32Array,
): Promise<{ sum: number; count: number }> {
  const { task } = head;
  const total = { sum: 0, count: 0 };
  for (const { bases, labels } of examples) {
    const pass = runHead(head, store.backbone.width, await store.get(task.level, bases), bases);
    const loss = lossOf(
      task,
      head.labelScale,
      pass.logits,
      denseLabels(task, labels, bases.length),
    );
    if (gradient) pass.backward(loss.slopes, gradient);
    total.sum += loss.sum;
    total.count += loss.count;
    await tick();
  }
  return total;
}

export async function runEpoch(
  fit: Fit,
  data: TaskData,
  source: Source,
  config: Config,
): Promise<Fit> {
  const { training } = config;
  const { latest, adam, average } = structuredClone({
    latest: fit.latest,
    adam: fit.adam,
    average: fit.average,
  });
  const epoch = fit.curve.length + 1;
  const order = shuffled(data.train, seededRandom(config.seed, `epoch ${epoch}`));
  const steps = training.epochs * Math.ceil(order.length / training.batchSize);
  const decays = decayMask(planNetwork(data.task, source.store.backbone.width, latest.shape));
  const gradient = new Float32Array(latest.weights.length);

  let [sum, count, rate] = [0, 0, 0];
  for (let at = 0; at < order.length; at += training.batchSize) {
    const batch = order.slice(at, at + training.batchSize);
    const loss = await sumLoss(latest, batch, source, gradient.fill(0));
    const fraction = 1 / Math.max(loss.count, 1);
    for (let k = 0; k < gradient.length; k++) gradient[k] *= fraction;
    rate = learningRateAt(adam.step, steps, training);
    stepAdamW(adam, latest.weights, gradient, { rate, weightDecay: training.weightDecay, decays });
    if (average) updateAverage(average, latest.weights, training.averaging, adam.step);
    sum += loss.sum;
    count += loss.count;
  }

  const candidate = average ? { ...latest, weights: average } : latest;
  const validation = await sumLoss(candidate, data.validation, source);
  const validationLoss = validation.sum / validation.count;
  if (!Number.isFinite(validationLoss)) {
    throw new FormatError(
      `The loss of ${quote(data.task.name)} is not finite in epoch ${epoch}. Lower the learning rate, or clip extreme labels.`,
    );
  }
  const point = { epoch, trainLoss: sum / count, validationLoss, learningRate: rate };
  const improved = fit.curve.every((earlier) => validationLoss < earlier.validationLoss);
  const { best, bestEpoch } = improved ? { best: candidate, bestEpoch: epoch } : fit;
  return { latest, best, bestEpoch, average, adam, curve: [...fit.curve, point] };
}
