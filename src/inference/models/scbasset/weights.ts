import { ANY, type Checkpoint } from '../../checkpoints/checkpoint.ts';
import { kerasBatchNorm, kerasDense, kerasKernel, kerasLayers } from '../../checkpoints/keras.ts';
import { gather, permute } from '../../checkpoints/strides.ts';
import type { BatchNormWeights } from '../../graph/layers.ts';
import type { Tensor } from '../../runtime/types.ts';
import { BLOCKS, FEATURES, type ScbassetWeights } from './network.ts';

function fromKeras(checkpoint: Checkpoint): ScbassetWeights {
  const convs = kerasLayers(checkpoint, 'conv1d', BLOCKS.length);
  const norms = kerasLayers(checkpoint, 'batch_normalization', BLOCKS.length + 1);
  const [bottleneck, head] = kerasLayers(checkpoint, 'dense', 2);
  const weight = permute(bottleneck('kernel', [FEATURES, ANY]), [1, 0]);
  const [width] = weight.dims;
  const cells = kerasDense(head, width, ANY);
  return {
    blocks: BLOCKS.map(({ kernel, inputs, channels }, index) => ({
      weight: kerasKernel(convs[index], [kernel, inputs, channels]),
      norm: kerasBatchNorm(norms[index], channels),
    })),
    bottleneck: { weight, norm: kerasBatchNorm(norms[BLOCKS.length], width) },
    cells: { weight: permute(cells.weight, [1, 0]), bias: cells.bias },
  };
}

function fromMultimolecule(checkpoint: Checkpoint): ScbassetWeights {
  const normOf = (layer: string, channels: number): BatchNormWeights => {
    const get = (name: string): Tensor => checkpoint.get(`${layer}.batch_norm.${name}`, [channels]);
    return {
      weight: get('weight'),
      bias: get('bias'),
      mean: get('running_mean'),
      variance: get('running_var'),
    };
  };
  const blocks = BLOCKS.map(({ kernel, inputs, channels }, index) => {
    const layer = `model.encoder.layers.${index}`;
    const name = `${layer}.conv.weight`;
    // MultiMolecule adds a fifth input channel for N, which to the authors' network is all zeros.
    const stored = index === 0 && checkpoint.shape(name)[1] === 5 ? 5 : inputs;
    const { data } = checkpoint.get(name, [channels, stored, kernel]);
    const dims = [channels, inputs, kernel];
    const weight = { data: gather(data, dims, [stored * kernel, kernel, 1]), dims };
    return { weight, norm: normOf(layer, channels) };
  });
  const weight = checkpoint.get('model.encoder.bottleneck.dense.weight', [ANY, FEATURES]);
  const [width] = weight.dims;
  const cells = checkpoint.get('sequence_head.decoder.weight', [ANY, width]);
  return {
    blocks,
    bottleneck: { weight, norm: normOf('model.encoder.bottleneck', width) },
    cells: { weight: cells, bias: checkpoint.get('sequence_head.decoder.bias', [cells.dims[0]]) },
  };
}

/** The number of cells and the length of their embeddings are the checkpoint's own. */
export function scbassetWeights(checkpoint: Checkpoint): ScbassetWeights {
  return checkpoint.format === 'hdf5' ? fromKeras(checkpoint) : fromMultimolecule(checkpoint);
}
