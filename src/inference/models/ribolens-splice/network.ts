// The first stage, rebuilt from its weights in two forms that together score an edit by recomputing
// only its cone: the positions that it changes, which widen with each layer. The layers are those
// of `SpliceNetwork` and `Near` in training/.
import { Graph, ints, op, type Value } from '../../graph/graph.ts';
import { conv, type Weights } from '../../graph/layers.ts';
import { add, concat, mean, mul, relu, sigmoid, slice, sub, transpose } from '../../graph/ops.ts';
import { readConvs } from '../../graph/readConvs.ts';
import { FEATURES, LOGITS } from './rows.ts';

const TRACKS = LOGITS - 2;
const SITE_OFFSET = 7;

interface Layer extends Weights {
  dilation: number;
  /** How far it reads to either side. */
  reach: number;
  /** How far an edit has spread in its input. */
  spread: number;
}

export interface Network {
  stem: Layer[];
  /** Two to a residual block. */
  trunk: Layer[];
  head: Layer[];
  channels: number;
  /** How far an edit spreads in all. */
  context: number;
}

export function readNetwork(file: Uint8Array): Network {
  let context = 0;
  const layers = readConvs(file).map(({ weight, bias, dilations }): Layer => {
    // They are exported in two dimensions, with a height of one.
    const [outputs, inputs, , width] = weight.dims;
    const dilation = dilations.at(-1) ?? 1;
    const [reach, spread] = [(dilation * (width - 1)) / 2, context];
    context += reach;
    return { weight: { ...weight, dims: [outputs, inputs, width] }, bias, dilation, reach, spread };
  });
  const [stem, trunk, head] = [layers.slice(0, 2), layers.slice(2, -2), layers.slice(-2)];
  return { stem, trunk, head, channels: stem[1].weight.dims[0], context };
}

const sumChannels = (x: Value): Value => op('ReduceSum', [x, ints([1])]);

/** From `sequence`, the input of each trunk layer, named by its index. */
export function activationsGraph({ stem, trunk }: Network): Uint8Array {
  const graph = new Graph('ribolens-splice-activations');
  const sequence = graph.input('sequence', [1, 4, 'length']);
  const known = sumChannels(sequence);
  const apply = (x: Value, layer: Layer): Value =>
    conv(x, layer, { padding: 'same', dilation: layer.dilation });

  let x = mul(apply(relu(apply(sequence, stem[0])), stem[1]), known);
  for (let index = 0; index < trunk.length; index += 2) {
    const hidden = mul(relu(apply(x, trunk[index])), known);
    graph.output(String(index), x);
    graph.output(String(index + 1), hidden);
    if (index + 2 < trunk.length) x = mul(add(apply(hidden, trunk[index + 1]), x), known);
  }
  return graph.serialise();
}

/** The values of a row, from the head's output and the bases at and after each position. */
function rowsOf(head: Value, bases: Value, next: Value, known: Value): Value {
  const channel = (x: Value, index: number): Value => slice(x, 1, index, index + 1);
  const sites = slice(head, 1, TRACKS, LOGITS);
  const features = op('Tanh', [slice(head, 1, LOGITS)]);
  const stronger = op('ReduceMax', [sites, ints([1])]);
  const tracks = add(slice(head, 1, 0, TRACKS), sub(stronger, SITE_OFFSET));
  const score = mul(mean(sigmoid(slice(tracks, 1, 0, TRACKS / 2)), [1], { keepDims: true }), known);
  const acceptor = sigmoid(sub(channel(sites, 0), channel(sites, 1)));
  const kinds = concat([acceptor, sub(1, acceptor)], 1);
  const squared = mul(score, score);
  const summed = [
    known,
    add(channel(bases, 1), channel(bases, 2)),
    mul(channel(bases, 1), channel(next, 2)),
    mul(score, kinds),
    mul(mul(squared, squared), kinds),
    mul(known, slice(features, 1, 0, FEATURES / 2)),
    mul(score, slice(features, 1, FEATURES / 2)),
  ];
  return transpose(concat([tracks, sub(sites, SITE_OFFSET), ...summed], 1), [0, 2, 1]);
}

/** How far past an edit the cone's `sequence` goes: the last row reads one more base, for CpG. */
export const coneMargin = ({ context }: Network): number => context + 1;

/**
 * The `rows` within `context` of an edit. `edges` holds, for each trunk layer in turn, the
 * reference's activations just left and just right of the cone, each twice the layer's reach long.
 */
export function coneGraph(network: Network): Uint8Array {
  const { stem, trunk, head, channels, context } = network;
  const graph = new Graph('ribolens-splice-cone');
  const sequence = graph.input('sequence', ['batch', 4, 'length']);
  const widths = trunk.flatMap(({ reach }) => [2 * reach, 2 * reach]);
  const packed = graph.input('edges', ['batch', channels, widths.reduce((a, b) => a + b)]);
  // One Split would have more outputs than a WebGPU shader may bind.
  let taken = 0;
  const edges = widths.map((width) => slice(packed, 2, taken, (taken += width)));
  const known = sumChannels(sequence);

  const margin = coneMargin(network);
  const within = (x: Value, radius: number): Value => slice(x, 2, margin - radius, radius - margin);
  const apply = (x: Value, layer: Layer): Value => conv(x, layer, { dilation: layer.dilation });
  const masked = (x: Value, { spread, reach }: Layer): Value =>
    mul(x, within(known, spread + reach));
  const widened = (x: Value, index: number): Value =>
    concat([edges[2 * index], x, edges[2 * index + 1]], 2);

  let x = apply(relu(apply(within(sequence, 2 * stem[0].reach), stem[0])), stem[1]);
  x = masked(x, stem[1]);
  for (let index = 0; index < trunk.length; index += 2) {
    const [first, second] = [trunk[index], trunk[index + 1]];
    // A block's layers reach equally far, so its widened input is as long as its output.
    const input = widened(x, index);
    const hidden = masked(relu(apply(input, first)), first);
    x = masked(add(apply(widened(hidden, index + 1), second), input), second);
  }
  const logits = apply(relu(apply(x, head[0])), head[1]);
  const [bases, next] = [within(sequence, context), slice(sequence, 2, 2)];
  graph.output('rows', rowsOf(logits, bases, next, within(known, context)));
  return graph.serialise();
}
