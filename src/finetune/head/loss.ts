import { outputWidth, type LabelTask } from '../task.ts';

/** Regression is learned in standard units: a label is `mean + deviation * logit`. */
export interface LabelScale {
  mean: number;
  deviation: number;
}

export interface Loss {
  /** Over the labels that are not missing. */
  sum: number;
  count: number;
  /** The derivative of `sum` by each logit. */
  slopes: Float32Array;
}

function squaredError(
  logits: Float32Array,
  labels: Float32Array,
  scale: LabelScale,
  loss: Loss,
): void {
  for (let k = 0; k < labels.length; k++) {
    if (Number.isNaN(labels[k])) continue;
    const error = logits[k] - (labels[k] - scale.mean) / scale.deviation;
    loss.sum += error * error;
    loss.slopes[k] = 2 * error;
    loss.count++;
  }
}

function binaryEntropy(logits: Float32Array, labels: Float32Array, loss: Loss): void {
  for (let k = 0; k < labels.length; k++) {
    if (Number.isNaN(labels[k])) continue;
    const logit = logits[k];
    const small = Math.exp(-Math.abs(logit));
    loss.sum += Math.max(logit, 0) - logit * labels[k] + Math.log1p(small);
    loss.slopes[k] = (logit >= 0 ? 1 : small) / (1 + small) - labels[k];
    loss.count++;
  }
}

/** Writes one item's probabilities, and gives the logarithm of their denominator. */
function softmax(logits: Float32Array, start: number, classes: number, into: Float32Array): number {
  const end = start + classes;
  let top = -Infinity;
  let sum = 0;
  for (let k = start; k < end; k++) top = Math.max(top, logits[k]);
  for (let k = start; k < end; k++) sum += into[k] = Math.exp(logits[k] - top);
  for (let k = start; k < end; k++) into[k] /= sum;
  return top + Math.log(sum);
}

function crossEntropy(
  logits: Float32Array,
  labels: Float32Array,
  classes: number,
  loss: Loss,
): void {
  for (let item = 0; item < labels.length; item++) {
    if (Number.isNaN(labels[item])) continue;
    const own = item * classes + labels[item];
    loss.sum += softmax(logits, item * classes, classes, loss.slopes) - logits[own];
    loss.slopes[own] -= 1;
    loss.count++;
  }
}

export function lossOf(
  task: LabelTask,
  scale: LabelScale,
  logits: Float32Array,
  labels: Float32Array,
): Loss {
  const loss = { sum: 0, count: 0, slopes: new Float32Array(logits.length) };
  if (task.type === 'regression') squaredError(logits, labels, scale, loss);
  else if (task.type === 'multiclass') crossEntropy(logits, labels, outputWidth(task), loss);
  else binaryEntropy(logits, labels, loss);
  return loss;
}

/** Logits as probabilities, or in the labels' own units. */
export function activate(task: LabelTask, scale: LabelScale, logits: Float32Array): Float32Array {
  if (task.type === 'regression') return logits.map((v) => scale.mean + scale.deviation * v);
  if (task.type !== 'multiclass') return logits.map((v) => 1 / (1 + Math.exp(-v)));
  const classes = outputWidth(task);
  const values = new Float32Array(logits.length);
  for (let at = 0; at < logits.length; at += classes) softmax(logits, at, classes, values);
  return values;
}
