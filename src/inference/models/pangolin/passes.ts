// The ways to run a network, each as a graph and the feeds that it takes.
import { oneHot, slicePadded, type Bases, type Range } from '../../../bio/sequence.ts';
import { Graph, op, type Value } from '../../graph/graph.ts';
import { concat, reshape, slice } from '../../graph/ops.ts';
import type { Feeds, Tensor } from '../../runtime/types.ts';
import { CHANNELS, CONE, CONTEXT, FLANKED, JOINTS, margins, type Joint } from './geometry.ts';
import { forward, type Network } from './network.ts';

/** The reference's activations at each flanked joint, over a region and that joint's margin. */
export type Activations = Map<Joint, Float32Array>;

const sequenceInput = (graph: Graph): Value => graph.input('sequence', [1, 'length', 4]);

const sequenceFeed = (bases: Bases): Tensor => ({
  data: oneHot(bases, 'last'),
  dims: [1, bases.length, 4],
});

/** Repeats the outermost positions as often as the input of this name says. A negative pad crops. */
function padBy(x: Value, name: string): Value {
  // Pad reads its pads on the CPU. A cast would run on the GPU, and be read back.
  return op('Pad', [x, x.graph.input(name, [6], 'int64')], { mode: 'edge' });
}

const padsFeed = ([left, right]: number[]): Feeds[string] => ({
  data: BigInt64Array.from([0, left, 0, 0, right, 0], BigInt),
  dims: [6],
});

/**
 * The pass over a sequence that lies in endless N. Far from the sequence every activation is one
 * constant vector, so a layer is extended by repeating its outermost position. With `keep`, what
 * the cone pass needs follows the track in the one output, so that a GPU is read back only once.
 */
export function wholeGraph(network: Network, { keep = false } = {}): Uint8Array {
  const graph = new Graph('pangolin');
  const resized = new Map<Joint, Value>();
  const track = forward(network, sequenceInput(graph), (x, joint) => {
    resized.set(joint, padBy(x, `pads:${joint}`));
    return resized.get(joint)!;
  });
  if (keep) {
    const kept = FLANKED.map((joint) => padBy(resized.get(joint)!, `crop:${joint}`));
    const parts = [track, ...kept].map((part) => reshape(part, [-1]));
    graph.output('kept', concat(parts, 0));
  } else graph.output('track', track);
  return graph.serialise();
}

/** The input on each side of a range, with one N past an end to start the constant vector. */
function givenAround({ start, end }: Range, length: number): number[] {
  return [start, length - end].map((room) => Math.min(room + 1, CONTEXT));
}

export function wholeFeeds(bases: Bases, range: Range, { keep = false } = {}): Feeds {
  const [before, after] = givenAround(range, bases.length);
  const read = slicePadded(bases, { start: range.start - before, end: range.end + after });
  const feeds: Feeds = { sequence: sequenceFeed(read) };
  const sides = [margins(before), margins(after)];
  for (const joint of JOINTS) {
    feeds[`pads:${joint}`] = padsFeed(sides.map((side) => side[joint].to - side[joint].from));
  }
  for (const joint of keep ? FLANKED : []) {
    feeds[`crop:${joint}`] = padsFeed(sides.map((side) => CONE[joint].to - side[joint].to));
  }
  return feeds;
}

/** Takes apart the output of a pass that kept its activations over a region of this length. */
export function splitKept(
  { data }: Tensor,
  length: number,
): { track: Float32Array; activations: Activations } {
  let end = 0;
  const take = (count: number): Float32Array => data.subarray(end, (end += count));
  return {
    track: take(length),
    activations: new Map(
      FLANKED.map((joint) => [joint, take(CHANNELS * (length + 2 * CONE[joint].to))]),
    ),
  };
}

/**
 * The pass over an edited range alone. Beside the cone that the edit reaches, the activations are
 * the reference's. That holds for insertions and deletions too, which merely shift them.
 */
export function coneGraph(network: Network): Uint8Array {
  const graph = new Graph('pangolin-cone');
  const track = forward(network, sequenceInput(graph), (x, joint) => {
    const { from, to } = CONE[joint];
    if (to === from) return x;
    if (to < from) return slice(x, 1, from - to, to - from);
    const [left, right] = ['left', 'right'].map((side) =>
      graph.input(`${side}:${joint}`, [1, to - from, CHANNELS]),
    );
    return concat([left, x, right], 1);
  });
  graph.output('track', track);
  return graph.serialise();
}

/** `range` counts from the start of the region whose activations were kept. */
export function coneFeeds(kept: Activations, range: Range, replacement: Bases): Feeds {
  const feeds: Feeds = { sequence: sequenceFeed(replacement) };
  for (const [joint, activations] of kept) {
    const { from, to } = CONE[joint];
    const flank = (start: number): Tensor => ({
      data: activations.subarray(CHANNELS * start, CHANNELS * (start + to - from)),
      dims: [1, to - from, CHANNELS],
    });
    feeds[`left:${joint}`] = flank(range.start);
    feeds[`right:${joint}`] = flank(to + range.end + from);
  }
  return feeds;
}
