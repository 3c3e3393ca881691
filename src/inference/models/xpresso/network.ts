import type { Checkpoint } from '../../checkpoints/checkpoint.ts';
import { kerasConv, kerasDense, kerasLayers } from '../../checkpoints/keras.ts';
import { Graph } from '../../graph/graph.ts';
import { conv, dense } from '../../graph/layers.ts';
import { concat, maxPool, relu } from '../../graph/ops.ts';
import { flattenByPosition } from '../fixedWindow.ts';

export const WIDTH = 10_500;
export const TRANSCRIPTION_START = 7_000;
export const HALF_LIFE_FEATURES = 6;

const PROMOTER_FEATURES = (WIDTH / 30 / 10) * 32;

export function xpressoGraph(checkpoint: Checkpoint): Graph {
  const convs = kerasLayers(checkpoint, 'conv1d', 2);
  const denses = kerasLayers(checkpoint, 'dense', 3);
  const graph = new Graph('xpresso');

  let x = graph.input('sequence', ['batch', 4, WIDTH]);
  x = maxPool(relu(conv(x, kerasConv(convs[0], [6, 4, 128]), { padding: 'same' })), 30);
  x = maxPool(relu(conv(x, kerasConv(convs[1], [9, 128, 32]), { padding: 'same' })), 10);
  x = concat([flattenByPosition(x), graph.input('halfLife', ['batch', HALF_LIFE_FEATURES])], 1);
  x = relu(dense(x, kerasDense(denses[0], PROMOTER_FEATURES + HALF_LIFE_FEATURES, 64)));
  x = relu(dense(x, kerasDense(denses[1], 64, 2)));
  graph.output('expression', dense(x, kerasDense(denses[2], 2, 1)));
  return graph;
}
