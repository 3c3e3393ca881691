import { CheckpointError, type Checkpoint } from '../checkpoints/checkpoint.ts';
import type { Weights } from '../graph/layers.ts';
import type { Tensor } from '../runtime/types.ts';

/** The tensors under one prefix of a PyTorch state dictionary. Every read checks name and shape. */
export interface Module {
  at(name: string): Module;
  has(name: string): boolean;
  tensor(name: string, shape: number[]): Tensor;
  /** A layer's weight, and its bias of one value an output. */
  layer(name: string, shape: number[], options?: { bias: boolean }): Weights;
}

/** `rename` gives the file's spelling of a full name. */
export function moduleOf(
  checkpoint: Checkpoint,
  rename: (name: string) => string = (name) => name,
): Module {
  const under = (prefix: string): Module => {
    const tensor: Module['tensor'] = (name, shape) => checkpoint.get(rename(prefix + name), shape);
    return {
      at: (name) => under(`${prefix}${name}.`),
      has: (name) => checkpoint.has(rename(prefix + name)),
      tensor,
      layer: (name, shape, { bias } = { bias: true }) => ({
        weight: tensor(`${name}.weight`, shape),
        bias: bias ? tensor(`${name}.bias`, [shape[0]]) : undefined,
      }),
    };
  };
  return under('');
}

/** The module that holds a transformer, under whatever name its release gave it. */
export function backboneOf(checkpoint: Checkpoint): Module {
  const suffix = '.embeddings.word_embeddings.weight';
  const name = checkpoint.names.find((each) => each.endsWith(suffix));
  if (name) return moduleOf(checkpoint).at(name.slice(0, -suffix.length));
  throw new CheckpointError("The checkpoint is not this model's: it has no token embeddings.");
}
