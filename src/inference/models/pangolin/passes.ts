// The two ways to run a network, each as a graph and the feeds that it takes.
import { oneHot, slicePadded, type Bases, type Range } from '../../../bio/sequence.ts';
import { Graph, op } from '../../graph/graph.ts';
import { ELEMENT_TYPES } from '../../graph/onnx.ts';
import { concat, slice } from '../../graph/ops.ts';
import type { Feeds, Tensor } from '../../runtime/types.ts';
import { CHANNELS, CONE, CONTEXT, FLANKED, JOINTS, margins, type Joint } from './geometry.ts';
import { forward, type Network } from './network.ts';

/** The reference's activations at each flanked joint, over a region and that joint's margin. */
export type Activations = Map<Joint, Tensor>;

const sequenceFeed = (bases: Bases): Tensor => ({
  data: oneHot(bases, 'first'),
  dims: [1, 4, bases.length],
});

/**
 * The pass over a sequence that lies in endless N. Far from the sequence every activation is one
 * constant vector, so a layer is extended by repeating its outermost position. With `keep`, the
 * graph also puts out what the cone pass needs.
 */
export function wholeGraph(network: Network, { keep = false } = {}): Uint8Array {
  const graph = new Graph('pangolin');
  const track = forward(network, graph.input('sequence', [1, 4, 'length']), (x, joint) => {
    const pads = op('Cast', [graph.input(`pads:${joint}`, [6], 'int32')], {
      to: ELEMENT_TYPES.int64,
    });
    // A negative pad crops.
    const resized = op('Pad', [x, pads], { mode: 'edge' });
    if (keep && FLANKED.includes(joint)) graph.output(joint, resized);
    return resized;
  });
  graph.output('track', track);
  return graph.serialise();
}

/** The input on each side of a range, with one N past an end to start the constant vector. */
function givenAround({ start, end }: Range, length: number): number[] {
  return [start, length - end].map((room) => Math.min(room + 1, CONTEXT));
}

export function wholeFeeds(bases: Bases, range: Range): Feeds {
  const [before, after] = givenAround(range, bases.length);
  const read = slicePadded(bases, { start: range.start - before, end: range.end + after });
  const feeds: Feeds = { sequence: sequenceFeed(read) };
  const sides = [margins(before), margins(after)];
  for (const joint of JOINTS) {
    const [left, right] = sides.map((side) => side[joint].to - side[joint].from);
    feeds[`pads:${joint}`] = { data: Int32Array.of(0, 0, left, 0, 0, right), dims: [6] };
  }
  return feeds;
}

function columns({ data, dims }: Tensor, start: number, count: number): Tensor {
  const part = new Float32Array(CHANNELS * count);
  for (let channel = 0; channel < CHANNELS; channel++) {
    const offset = channel * dims[2] + start;
    part.set(data.subarray(offset, offset + count), channel * count);
  }
  return { data: part, dims: [1, CHANNELS, count] };
}

/** Crops the outputs of a whole pass over `region` to what an edit within it can read. */
export function keptActivations(
  outputs: Record<string, Tensor>,
  bases: Bases,
  region: Range,
): Activations {
  const left = margins(givenAround(region, bases.length)[0]);
  return new Map(
    FLANKED.map((joint) => {
      const { to } = CONE[joint];
      const count = region.end - region.start + 2 * to;
      return [joint, columns(outputs[joint], left[joint].to - to, count)];
    }),
  );
}

/**
 * The pass over an edited range alone. Beside the cone that the edit reaches, the activations are
 * the reference's. That holds for insertions and deletions too, which merely shift them.
 */
export function coneGraph(network: Network): Uint8Array {
  const graph = new Graph('pangolin-cone');
  const track = forward(network, graph.input('sequence', [1, 4, 'length']), (x, joint) => {
    const { from, to } = CONE[joint];
    if (to === from) return x;
    if (to < from) return slice(x, 2, from - to, to - from);
    const [left, right] = ['left', 'right'].map((side) =>
      graph.input(`${side}:${joint}`, [1, CHANNELS, to - from]),
    );
    return concat([left, x, right], 2);
  });
  graph.output('track', track);
  return graph.serialise();
}

/** `range` counts from the start of the region whose activations were kept. */
export function coneFeeds(kept: Activations, range: Range, replacement: Bases): Feeds {
  const feeds: Feeds = { sequence: sequenceFeed(replacement) };
  for (const [joint, activations] of kept) {
    const { from, to } = CONE[joint];
    feeds[`left:${joint}`] = columns(activations, range.start, to - from);
    feeds[`right:${joint}`] = columns(activations, to + range.end + from, to - from);
  }
  return feeds;
}
