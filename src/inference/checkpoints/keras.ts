import type { BatchNormWeights, Weights } from '../graph/layers.ts';
import type { Tensor } from '../runtime/types.ts';
import { CheckpointError, type Checkpoint } from './checkpoint.ts';
import { permute } from './strides.ts';

/** One layer's weights, by the names that Keras gives them: `kernel`, `bias`, `gamma` and so on. */
export type KerasLayer = (weight: string, shape: readonly number[]) => Tensor;

/** `model.save` puts the layers under `model_weights`, and `model.save_weights` at the top. */
const WEIGHT_PATH = /^(?:model_weights\/)?([a-z\d_]+?)(?:_(\d+))?\/(?:.+\/)?(\w+)(?::0)?$/;

/**
 * The layers of one kind, in the order in which they were made. Keras numbers them on from whatever
 * else was built in the same Python process, so the numbers mean nothing but that order.
 */
export function kerasLayers(
  checkpoint: Checkpoint,
  kind: 'conv1d' | 'batch_normalization' | 'dense',
  count: number,
): KerasLayer[] {
  const layers = new Map<number, Map<string, string>>();
  for (const path of checkpoint.names) {
    const [, layerKind, number = 0, weight] = WEIGHT_PATH.exec(path) ?? [];
    if (layerKind !== kind) continue;
    layers.set(+number, (layers.get(+number) ?? new Map<string, string>()).set(weight, path));
  }
  if (layers.size !== count) {
    throw new CheckpointError(
      `The checkpoint is not this model's: it has ${layers.size} Keras ${kind} layers, ` +
        `where ${count} are needed.`,
    );
  }
  return [...layers]
    .sort(([a], [b]) => a - b)
    .map(
      ([, paths]) =>
        (weight, shape) =>
          checkpoint.get(paths.get(weight) ?? `${kind}/${weight}`, shape),
    );
}

/** A convolution's kernel, turned from width x inputs x outputs to the graph builder's order. */
export function kerasKernel(layer: KerasLayer, shape: [number, number, number]): Tensor {
  return permute(layer('kernel', shape), [2, 1, 0]);
}

export function kerasConv(layer: KerasLayer, shape: [number, number, number]): Weights {
  return { weight: kerasKernel(layer, shape), bias: layer('bias', [shape[2]]) };
}

export function kerasDense(layer: KerasLayer, inputs: number, outputs: number): Required<Weights> {
  const weight = layer('kernel', [inputs, outputs]);
  return { weight, bias: layer('bias', [weight.dims[1]]) };
}

export function kerasBatchNorm(layer: KerasLayer, channels: number): BatchNormWeights {
  return {
    weight: layer('gamma', [channels]),
    bias: layer('beta', [channels]),
    mean: layer('moving_mean', [channels]),
    variance: layer('moving_variance', [channels]),
  };
}

/** Keras's default for batch norms. */
export const KERAS_EPSILON = 0.001;
