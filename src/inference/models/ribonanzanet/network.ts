import type { Bases } from '../../../bio/sequence.ts';
import { ANY, CheckpointError, type Checkpoint } from '../../checkpoints/checkpoint.ts';
import { Graph, type Value } from '../../graph/graph.ts';
import { conv, embedding, layerNorm, linear } from '../../graph/layers.ts';
import { add, gelu, transpose } from '../../graph/ops.ts';
import type { Feeds } from '../../runtime/types.ts';
import { selfAttention } from '../attention.ts';
import { backboneOf, moduleOf, type Module } from '../module.ts';
import { handOn } from '../stages.ts';
import { EPSILON, initialPairs, offsetsOf, PAIR_WIDTH, updatePairs, WIDTH } from './pairs.ts';

const LAYERS = 9;
const HEADS = 8;
const FEED_FORWARD = 1024;
const KERNEL = 5;
/** A, C, G, U and N follow one another from `firstBase`. */
const TOKENS = { start: 1, end: 2, firstBase: 6 };

function updateSequence(input: Value, pairs: Value, module: Module, kernel: number): Value {
  const norm = (x: Value, name: string): Value =>
    layerNorm(x, module.layer(name, [WIDTH]), EPSILON);
  const local = conv(transpose(input, [0, 2, 1]), module.layer('conv', [WIDTH, WIDTH, kernel]), {
    padding: 'same',
  });
  const x = layerNorm(add(input, transpose(local, [0, 2, 1])), module.layer('conv_norm', [WIDTH]));

  const scores = linear(
    layerNorm(pairs, module.layer('pairwise_bias_norm', [PAIR_WIDTH])),
    module.layer('pairwise_bias_proj', [HEADS, PAIR_WIDTH], { bias: false }),
  );
  const attended = selfAttention(x, module.at('attention'), {
    width: WIDTH,
    heads: HEADS,
    bias: false,
    scores: transpose(scores, [2, 0, 1]),
  });
  // The published network adds the residual and normalises twice.
  const once = norm(add(attended, x), 'attention.output.layer_norm');
  const twice = norm(add(once, x), 'attention.output.layer_norm2');

  const wide = gelu(linear(twice, module.layer('intermediate.dense', [FEED_FORWARD, WIDTH])));
  const fed = linear(wide, module.layer('output.dense', [WIDTH, FEED_FORWARD]));
  return norm(add(fed, twice), 'output.layer_norm');
}

function embeddingGraph(backbone: Module): Graph {
  const graph = new Graph('embeddings');
  const table = backbone.tensor('embeddings.word_embeddings.weight', [ANY, WIDTH]);
  const hidden = embedding(graph.input('tokens', [1, 'length'], 'int32'), table);
  const offsets = graph.input('offsets', ['length', 'length'], 'int32');
  handOn('hidden', hidden);
  handOn('pairs', initialPairs(hidden, offsets, backbone.at('encoder.pairwise_embeddings')));
  return graph;
}

/** Stages from `feedsOf` to a value of `2A3` and of `DMS` for every token. */
export function buildNetwork(checkpoint: Checkpoint): Graph[] {
  if (checkpoint.names.some((name) => name.includes('triangle_attention'))) {
    throw new CheckpointError('The checkpoint has triangular attention, which RibonanzaNet lacks.');
  }
  const backbone = backboneOf(checkpoint);
  const layerGraph = (index: number): Graph => {
    const module = backbone.at(`encoder.layer.${index}`);
    const last = index === LAYERS - 1;
    const graph = new Graph('layer');
    const input = graph.input('hidden', [1, 'length', WIDTH]);
    const pairs = graph.input('pairs', ['length', 'length', PAIR_WIDTH]);
    const hidden = updateSequence(input, pairs, module, last ? 1 : KERNEL);
    if (last) {
      // Nothing reads the pairs after this layer, so their last update is left out.
      const heads = moduleOf(checkpoint);
      handOn('2A3', linear(hidden, heads.layer('a3c_head.decoder', [1, WIDTH])));
      handOn('DMS', linear(hidden, heads.layer('dms_head.decoder', [1, WIDTH])));
    } else {
      handOn('hidden', hidden);
      handOn('pairs', updatePairs(pairs, hidden, module.at('pairwise')));
    }
    return graph;
  };
  return [embeddingGraph(backbone), ...Array.from({ length: LAYERS }, (_, i) => layerGraph(i))];
}

/**
 * The network was trained without start and end tokens, and MultiMolecule fills their embeddings at
 * random. They serve only to reproduce its published example.
 */
export function feedsOf(bases: Bases, { endTokens = false } = {}): Feeds {
  const body = Array.from(bases, (base) => TOKENS.firstBase + base);
  const data = Int32Array.from(endTokens ? [TOKENS.start, ...body, TOKENS.end] : body);
  return { tokens: { data, dims: [1, data.length] }, offsets: offsetsOf(data.length) };
}
