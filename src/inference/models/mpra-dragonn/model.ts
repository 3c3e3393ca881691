import { MPRA_ASSAYS } from '../../../bio/mpra.ts';
import type { Checkpoint } from '../../checkpoints/checkpoint.ts';
import {
  KERAS_EPSILON,
  kerasBatchNorm,
  kerasConv,
  kerasDense,
  kerasLayers,
} from '../../checkpoints/keras.ts';
import { readCheckpoint } from '../../checkpoints/read.ts';
import { Graph } from '../../graph/graph.ts';
import { batchNorm, conv, dense } from '../../graph/layers.ts';
import { relu } from '../../graph/ops.ts';
import { flattenByPosition, oneHotBatch } from '../fixedWindow.ts';
import type { Loader } from '../types.ts';

const WIDTH = 145;
const BLOCKS = 3;
const CHANNELS = 120;
const KERNEL = 5;
const FEATURES = (WIDTH - BLOCKS * (KERNEL - 1)) * CHANNELS;

function dragonnGraph(checkpoint: Checkpoint): Graph {
  const convs = kerasLayers(checkpoint, 'conv1d', BLOCKS);
  const norms = kerasLayers(checkpoint, 'batch_normalization', BLOCKS);
  const [head] = kerasLayers(checkpoint, 'dense', 1);
  const graph = new Graph('mpra-dragonn');

  let x = graph.input('sequence', ['batch', 4, WIDTH]);
  for (let block = 0; block < BLOCKS; block++) {
    x = relu(conv(x, kerasConv(convs[block], [KERNEL, block === 0 ? 4 : CHANNELS, CHANNELS])));
    x = batchNorm(x, kerasBatchNorm(norms[block], CHANNELS), { epsilon: KERAS_EPSILON });
  }
  x = dense(flattenByPosition(x), kerasDense(head, FEATURES, MPRA_ASSAYS.length));
  graph.output('activity', x);
  return graph;
}

export const load: Loader<'mpra'> = async ({ info, runtime, read }) => {
  const graph = dragonnGraph(await readCheckpoint(await read(info.files[0].name)));
  const session = runtime.session(() => graph.serialise());
  return {
    width: WIDTH,
    anchor: Math.floor(WIDTH / 2),
    outputs: MPRA_ASSAYS.length,
    batch: 64,
    async predict(windows) {
      const { activity } = await session.run({ sequence: oneHotBatch(windows, WIDTH) });
      return activity.data;
    },
  };
};
