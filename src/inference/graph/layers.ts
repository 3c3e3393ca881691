// Layers with weights, laid out as PyTorch stores them: channels first, outputs before inputs.
import type { Tensor } from '../runtime/types.ts';
import { op, type Value } from './graph.ts';
import { add, matMul, mul, transpose } from './ops.ts';

export interface Weights {
  weight: Tensor;
  bias?: Tensor;
}

export interface BatchNormWeights extends Required<Weights> {
  mean: Tensor;
  variance: Tensor;
}

export interface ConvOptions {
  /** `same` puts the odd zero on the right, as Keras and PyTorch do. */
  padding?: 'valid' | 'same';
  dilation?: number;
  groups?: number;
}

/** One or two dimensions, by the rank of `weight`: outputs x inputs x kernel. */
export function conv(
  x: Value,
  { weight, bias }: Weights,
  { padding = 'valid', dilation = 1, groups = 1 }: ConvOptions = {},
): Value {
  const kernel = weight.dims.slice(2);
  const zeros = kernel.map((width) => (padding === 'same' ? (width - 1) * dilation : 0));
  return op('Conv', [x, weight, bias], {
    kernel_shape: kernel,
    dilations: kernel.map(() => dilation),
    pads: [...zeros.map((n) => Math.floor(n / 2)), ...zeros.map((n) => Math.ceil(n / 2))],
    group: groups,
  });
}

/** Acts on the last axis. `weight` is outputs x inputs; for Keras's layout, use `dense`. */
export function linear(x: Value, { weight, bias }: Weights): Value {
  // The runtime transposes once as it loads, which spares a copy of every matrix here.
  const product = matMul(x, transpose(x.graph.constant(weight), [1, 0]));
  return bias ? add(product, bias) : product;
}

/** Acts on the last axis. `weight` is inputs x outputs. */
export function dense(x: Value, { weight, bias }: Weights): Value {
  const product = matMul(x, weight);
  return bias ? add(product, bias) : product;
}

/** The scale and shift of each channel that a trained batch norm comes down to. */
function foldBatchNorm(
  { weight, bias, mean, variance }: BatchNormWeights,
  epsilon = 1e-5,
): { scale: Float32Array; shift: Float32Array } {
  const scale = weight.data.map((gain, c) => gain / Math.sqrt(variance.data[c] + epsilon));
  return { scale, shift: bias.data.map((offset, c) => offset - mean.data[c] * scale[c]) };
}

/** For batch x channels, followed by `spatialAxes` more axes. */
export function batchNorm(
  x: Value,
  weights: BatchNormWeights,
  { epsilon = 1e-5, spatialAxes = 1 } = {},
): Value {
  const { scale, shift } = foldBatchNorm(weights, epsilon);
  const dims = [scale.length, ...Array<number>(spatialAxes).fill(1)];
  return add(mul(x, { data: scale, dims }), { data: shift, dims });
}

/** Normalises over the last axis. */
export function layerNorm(x: Value, { weight, bias }: Weights, epsilon = 1e-5): Value {
  return op('LayerNormalization', [x, weight, bias], { axis: -1, epsilon: { float: epsilon } });
}

/** The rows of `table` that integer `tokens` name. */
export function embedding(tokens: Value, table: Tensor): Value {
  return op('Gather', [table, tokens]);
}
