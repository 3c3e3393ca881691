import { ANY } from '../checkpoints/checkpoint.ts';
import { Graph, type Value } from '../graph/graph.ts';
import { embedding, layerNorm, linear } from '../graph/layers.ts';
import { add, gelu, relu } from '../graph/ops.ts';
import type { Feeds } from '../runtime/types.ts';
import { selfAttention } from './attention.ts';
import type { Module } from './module.ts';
import { handOn } from './stages.ts';

export const ACTIVATIONS = { gelu, relu };

export interface BertConfig {
  vocabulary: number;
  positions: number;
  layers: number;
  width: number;
  heads: number;
  feedForward: number;
  activation: keyof typeof ACTIVATIONS;
  epsilon: number;
}

function embeddingGraph(module: Module, config: BertConfig): Graph {
  const { vocabulary, positions, width, epsilon } = config;
  const graph = new Graph('embeddings');
  const lookUp = (input: string, shape: string[], table: string, rows: number): Value =>
    embedding(graph.input(input, shape, 'int32'), module.tensor(`${table}.weight`, [rows, width]));
  const words = lookUp('tokens', ['batch', 'length'], 'word_embeddings', vocabulary);
  const places = lookUp('positions', ['length'], 'position_embeddings', positions);
  // A single sequence is all of the first type.
  const types = module.tensor('token_type_embeddings.weight', [ANY, width]);
  const sum = add(add(words, { data: types.data.subarray(0, width), dims: [width] }), places);
  handOn('hidden', layerNorm(sum, module.layer('layer_norm', [width]), epsilon));
  return graph;
}

function layerGraph(module: Module, config: BertConfig): Graph {
  const { width, heads, feedForward, activation, epsilon } = config;
  const graph = new Graph('layer');
  const norm = (x: Value, name: string): Value =>
    layerNorm(x, module.layer(`${name}.layer_norm`, [width]), epsilon);

  const input = graph.input('hidden', ['batch', 'length', width]);
  const attended = selfAttention(input, module.at('attention'), { width, heads, bias: true });
  const x = norm(add(attended, input), 'attention.output');
  const wide = linear(x, module.layer('intermediate.dense', [feedForward, width]));
  const fed = linear(
    ACTIVATIONS[activation](wide),
    module.layer('output.dense', [width, feedForward]),
  );
  handOn('hidden', norm(add(fed, x), 'output'));
  return graph;
}

/** A BERT encoder with no attention mask, as stages from `bertFeeds` to `hidden`. */
export function bertGraphs(module: Module, config: BertConfig): Graph[] {
  return [
    embeddingGraph(module.at('embeddings'), config),
    ...Array.from({ length: config.layers }, (_, index) =>
      layerGraph(module.at(`encoder.layer.${index}`), config),
    ),
  ];
}

/** A batch of token rows, all of one length. */
export function bertFeeds(rows: readonly Int32Array[]): Feeds {
  const { length } = rows[0];
  const tokens = new Int32Array(rows.length * length);
  rows.forEach((row, index) => tokens.set(row, index * length));
  return {
    tokens: { data: tokens, dims: [rows.length, length] },
    positions: { data: rows[0].map((_, position) => position), dims: [length] },
  };
}
