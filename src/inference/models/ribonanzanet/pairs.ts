// The pair representation: length x length x PAIR_WIDTH.
import { permute } from '../../checkpoints/strides.ts';
import type { Value } from '../../graph/graph.ts';
import { dense, embedding, layerNorm, linear } from '../../graph/layers.ts';
import { add, matMul, mul, relu, reshape, sigmoid, slice, transpose } from '../../graph/ops.ts';
import type { Tensor } from '../../runtime/types.ts';
import type { Module } from '../module.ts';

export const WIDTH = 256;
export const PAIR_WIDTH = 64;
/** Of the layer norms that do not keep PyTorch's default. */
export const EPSILON = 1e-12;

const FACTOR_WIDTH = 32;
const TRANSITION_WIDTH = 256;
const FARTHEST_OFFSET = 8;

/**
 * A linear map of the outer product of every two positions. Applying the map to one factor first
 * gives the same sums without the 1,024 channels a pair.
 */
function outerProduct(hidden: Value, module: Module): Value {
  const factor = linear(hidden, module.layer('in_proj', [FACTOR_WIDTH, WIDTH]));
  const { weight, bias } = module.layer('out_proj', [PAIR_WIDTH, FACTOR_WIDTH ** 2]);
  const { data } = permute(
    { data: weight.data, dims: [PAIR_WIDTH, FACTOR_WIDTH, FACTOR_WIDTH] },
    [2, 1, 0],
  );
  const byRow = dense(factor, {
    weight: { data, dims: [FACTOR_WIDTH, FACTOR_WIDTH * PAIR_WIDTH] },
  });
  return add(matMul(factor, reshape(byRow, [-1, FACTOR_WIDTH, PAIR_WIDTH])), bias);
}

function triangleUpdate(pairs: Value, module: Module, edges: 'outgoing' | 'incoming'): Value {
  const project = (x: Value, name: string): Value =>
    linear(x, module.layer(name, [PAIR_WIDTH, PAIR_WIDTH]));
  const normed = layerNorm(pairs, module.layer('in_norm', [PAIR_WIDTH]));
  const gated = (x: Value, side: string): Value => mul(x, sigmoid(project(normed, `${side}_gate`)));
  const [left, right] = ['left', 'right'].map((side) =>
    gated(project(normed, `${side}_proj`), side),
  );
  // Outgoing sums left[i,k] right[j,k] over k, and incoming right[k,i] left[k,j].
  const [leftMaps, rightMaps] = [transpose(left, [2, 0, 1]), transpose(right, [2, 1, 0])];
  const sums = edges === 'outgoing' ? matMul(leftMaps, rightMaps) : matMul(rightMaps, leftMaps);
  const mixed = layerNorm(transpose(sums, [1, 2, 0]), module.layer('out_norm', [PAIR_WIDTH]));
  return add(pairs, project(gated(mixed, 'out'), 'out_proj'));
}

/** A feed-forward layer, in slices so that no tensor is wider than the pairs themselves. */
function transition(pairs: Value, module: Module): Value {
  const normed = layerNorm(pairs, module.layer('intermediate.layer_norm', [PAIR_WIDTH]), EPSILON);
  const constant = (name: string, shape: number[]): Value =>
    pairs.graph.constant(module.tensor(name, shape));
  const up = transpose(
    constant('intermediate.dense.weight', [TRANSITION_WIDTH, PAIR_WIDTH]),
    [1, 0],
  );
  const upBias = constant('intermediate.dense.bias', [TRANSITION_WIDTH]);
  const down = transpose(constant('output.dense.weight', [PAIR_WIDTH, TRANSITION_WIDTH]), [1, 0]);

  let sum = add(pairs, constant('output.dense.bias', [PAIR_WIDTH]));
  for (let start = 0; start < TRANSITION_WIDTH; start += PAIR_WIDTH) {
    const part = (x: Value, axis: number): Value => slice(x, axis, start, start + PAIR_WIDTH);
    const inner = relu(add(matMul(normed, part(up, 1)), part(upBias, 0)));
    sum = add(sum, matMul(inner, part(down, 0)));
  }
  return sum;
}

/** The clipped distance between every two positions, as an index from 0. */
export function offsetsOf(length: number): Tensor<Int32Array> {
  const data = new Int32Array(length * length).map((_, cell) => {
    const offset = Math.floor(cell / length) - (cell % length);
    return Math.max(-FARTHEST_OFFSET, Math.min(offset, FARTHEST_OFFSET)) + FARTHEST_OFFSET;
  });
  return { data, dims: [length, length] };
}

export function initialPairs(hidden: Value, offsets: Value, module: Module): Value {
  const { weight, bias } = module.layer('position_embeddings', [
    PAIR_WIDTH,
    2 * FARTHEST_OFFSET + 1,
  ]);
  const distances = add(embedding(offsets, permute(weight, [1, 0])), bias);
  return add(outerProduct(hidden, module.at('triangle_proj')), distances);
}

export function updatePairs(pairs: Value, hidden: Value, module: Module): Value {
  let x = add(pairs, outerProduct(hidden, module.at('triangle_proj')));
  x = triangleUpdate(x, module.at('triangle_mixer_out'), 'outgoing');
  x = triangleUpdate(x, module.at('triangle_mixer_in'), 'incoming');
  return transition(x, module);
}
