// A member's residual network, on maps of 1 x channels x length x length.
import { N, type Bases } from '../../../bio/sequence.ts';
import { Graph, op, type Value } from '../../graph/graph.ts';
import { conv } from '../../graph/layers.ts';
import { add, div, mean, mul, sub, transpose } from '../../graph/ops.ts';
import type { Tensor } from '../../runtime/types.ts';
import { windowsOf } from '../../windows.ts';
import type { Module } from '../module.ts';
import { handOn } from '../stages.ts';
import type { Member } from './members.ts';

/** The least j - i of a pair. */
export const MIN_SPAN = 2;

const INPUT_CHANNELS = 8;
const BLOCKS_A_STAGE = 4;
const EPSILON = 1e-12;
/** Of one-hot A, C, G and U in the training set. */
const MEANS = [0.223542, 0.26099518, 0.31503478, 0.18919209];
const DEVIATIONS = [0.4219779, 0.44426465, 0.46934235, 0.39735729];

/** The standardised one-hot code of the column's base, then of the row's. N is -1 throughout. */
export function inputMap(bases: Bases): Tensor {
  const { length } = bases;
  const data = new Float32Array(INPUT_CHANNELS * length * length);
  for (let letter = 0; letter < N; letter++) {
    const code = Float32Array.from(
      bases,
      (base) => ((base === N ? -1 : Number(base === letter)) - MEANS[letter]) / DEVIATIONS[letter],
    );
    for (let i = 0; i < length; i++) {
      const row = ((N + letter) * length + i) * length;
      data.set(code, (letter * length + i) * length);
      data.fill(code[i], row, row + length);
    }
  }
  return { data, dims: [1, INPUT_CHANNELS, length, length] };
}

/** One where a pair can be. */
export function pairMask(length: number): Tensor {
  const data = new Float32Array(length * length);
  for (let i = 0; i < length; i++) data.fill(1, i * length + i + MIN_SPAN, (i + 1) * length);
  return { data, dims: [length, length] };
}

function perChannel(module: Module, name: string, shape: number[]): Tensor {
  const { data } = module.tensor(name, shape);
  return { data, dims: [data.length, 1, 1] };
}

/** Axis by axis, because one float32 sum of 16 million values would lose its digits. */
function mapMean(x: Value): Value {
  return [3, 2, 1].reduce((partial, axis) => mean(partial, [axis], { keepDims: true }), x);
}

/** Layer norm over the whole map, with a gain and an offset for each channel. */
function mapNorm(x: Value, module: Module, channels: number): Value {
  const centred = sub(x, mapMean(x));
  const deviation = op('Sqrt', [add(mapMean(mul(centred, centred)), EPSILON)]);
  const gain = div(perChannel(module, 'weight', [channels]), deviation);
  return add(mul(centred, gain), perChannel(module, 'bias', [channels]));
}

function project(x: Value, module: Module, channels: number): Value {
  const [scale, bias] = ['input_scale', 'input_bias'].map((name) =>
    perChannel(module, name, [1, 1, 1, INPUT_CHANNELS]),
  );
  const weights = module.layer('projection', [channels, INPUT_CHANNELS, 3, 3]);
  return conv(add(mul(x, scale), bias), weights, { padding: 'same' });
}

function block(input: Value, mask: Value, module: Module, member: Member, index: number): Value {
  const { channels, activation, dilations } = member;
  const branch = [3, 5].reduce((x, kernel, half) => {
    const normed = mapNorm(activation(x), module.at(`norm${half + 1}`), channels);
    const weights = module.layer(`conv${half + 1}`, [channels, channels, kernel, kernel]);
    const dilation = dilations[(2 * index + half) % dilations.length];
    return conv(mul(normed, mask), weights, { padding: 'same', dilation });
  }, input);
  return add(input, branch);
}

/** Stages from the input `map` to masked `features`, channels last. All take the `mask`. */
export function trunkGraphs(module: Module, member: Member): Graph[] {
  const { blocks, channels, finalActivation } = member;
  return windowsOf(blocks, BLOCKS_A_STAGE).map(({ keep: { start, end } }) => {
    const graph = new Graph('blocks');
    const mask = graph.input('mask', ['length', 'length']);
    let x = graph.input('map', [1, start === 0 ? INPUT_CHANNELS : channels, 'length', 'length']);
    if (start === 0) x = project(x, module, channels);
    for (let index = start; index < end; index++) {
      x = block(x, mask, module.at(`layers.${index}`), member, index);
    }
    if (end < blocks) {
      handOn('map', x);
    } else {
      const normed = mapNorm(finalActivation(x), module.at('layer_norm'), channels);
      handOn('features', transpose(mul(normed, mask), [0, 2, 3, 1]));
    }
    return graph;
  });
}
