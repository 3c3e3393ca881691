import { ANY, CheckpointError, type Checkpoint } from '../../checkpoints/checkpoint.ts';
import { Graph, op } from '../../graph/graph.ts';
import { layerNorm, linear } from '../../graph/layers.ts';
import { softmax } from '../../graph/ops.ts';
import { ACTIVATIONS, bertGraphs } from '../bert.ts';
import { backboneOf, moduleOf } from '../module.ts';
import type { Config } from './config.ts';
import { FILES } from './info.ts';

export interface Network {
  encoder: Graph[];
  /** From `hidden` rows to their `probabilities` among the four tokens in `choices`. */
  head: Graph;
}

/** The published sizes, for checking the weights when their configuration is not at hand. */
export const PUBLISHED: Config = {
  vocabulary: ANY,
  positions: ANY,
  layers: 12,
  width: 768,
  heads: 12,
  feedForward: 3072,
  activation: 'relu',
  epsilon: 1e-12,
  head: { activation: 'relu', epsilon: 1e-12 },
};

function headGraph(checkpoint: Checkpoint, { vocabulary, width, head }: Config): Graph {
  const module = moduleOf(checkpoint).at('lm_head');
  const graph = new Graph('head');
  const hidden = graph.input('hidden', ['rows', width]);
  const dense = linear(hidden, module.layer('transform.dense', [width, width]));
  const norm = module.layer('transform.layer_norm', [width]);
  const transformed = layerNorm(ACTIVATIONS[head.activation](dense), norm, head.epsilon);
  // A tied tensor is saved under only one of its names.
  const logits = linear(transformed, {
    weight: module.has('decoder.weight')
      ? module.tensor('decoder.weight', [vocabulary, width])
      : backboneOf(checkpoint).tensor('embeddings.word_embeddings.weight', [vocabulary, width]),
    bias: module.tensor(module.has('decoder.bias') ? 'decoder.bias' : 'bias', [vocabulary]),
  });
  const choices = graph.input('choices', [4], 'int32');
  graph.output('probabilities', softmax(op('Gather', [logits, choices], { axis: 1 })));
  return graph;
}

export function buildNetwork(checkpoint: Checkpoint, config: Config): Network {
  const backbone = backboneOf(checkpoint);
  if (backbone.has(`encoder.layer.${config.layers}.output.dense.weight`)) {
    throw new CheckpointError(
      `The checkpoint has more than the ${config.layers} layers of its ${FILES.config}.`,
    );
  }
  return { encoder: bertGraphs(backbone, config), head: headGraph(checkpoint, config) };
}
