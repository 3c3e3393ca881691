import { KERAS_EPSILON as epsilon } from '../../checkpoints/keras.ts';
import { Graph, type Value } from '../../graph/graph.ts';
import { batchNorm, conv, linear, type BatchNormWeights } from '../../graph/layers.ts';
import { maxPool, mul, sigmoid } from '../../graph/ops.ts';
import type { Tensor } from '../../runtime/types.ts';
import { flattenByPosition } from '../fixedWindow.ts';

export const WIDTH = 1_344;

/** The stem, the tower and the pointwise block. */
export const BLOCKS = [
  { channels: 288, kernel: 17, pool: 3 },
  ...[288, 323, 363, 407, 456, 512].map((channels) => ({ channels, kernel: 5, pool: 2 })),
  { channels: 256, kernel: 1, pool: 1 },
].map((block, index, blocks) => ({ ...block, inputs: index ? blocks[index - 1].channels : 4 }));

export const FEATURES = BLOCKS.reduce((length, { pool }) => length / pool, WIDTH) * 256;

/** Each `weight` has its outputs first. */
export interface ScbassetWeights {
  blocks: { weight: Tensor; norm: BatchNormWeights }[];
  bottleneck: { weight: Tensor; norm: BatchNormWeights };
  cells: { weight: Tensor; bias: Tensor };
}

const quickGelu = (x: Value): Value => mul(x, sigmoid(mul(x, 1.702)));

export function scbassetGraph({ blocks, bottleneck, cells }: ScbassetWeights): Graph {
  const graph = new Graph('scbasset');
  let x = graph.input('sequence', ['batch', 4, WIDTH]);
  for (const [index, { weight, norm }] of blocks.entries()) {
    // The activation comes first, so even the one-hot input goes through it.
    x = batchNorm(conv(quickGelu(x), { weight }, { padding: 'same' }), norm, { epsilon });
    if (BLOCKS[index].pool > 1) x = maxPool(x, BLOCKS[index].pool);
  }
  x = linear(flattenByPosition(quickGelu(x)), bottleneck);
  x = batchNorm(x, bottleneck.norm, { epsilon, spatialAxes: 0 });
  graph.output('logits', linear(quickGelu(x), cells));
  return graph;
}
