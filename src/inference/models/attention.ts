import type { Value } from '../graph/graph.ts';
import { linear } from '../graph/layers.ts';
import { add, matMul, mul, reshape, softmax, transpose } from '../graph/ops.ts';
import type { Module } from './module.ts';

export interface AttentionOptions {
  width: number;
  heads: number;
  /** Whether the projections have biases. */
  bias: boolean;
  /** Added to the scores: heads x length x length. */
  scores?: Value;
}

/** Multi-head self-attention over batch x length x width, up to and with the output projection. */
export function selfAttention(
  x: Value,
  module: Module,
  { width, heads, bias, scores }: AttentionOptions,
): Value {
  const project = (input: Value, name: string): Value =>
    linear(input, module.layer(name, [width, width], { bias }));
  const byHead = (name: string, order: number[]): Value =>
    transpose(reshape(project(x, `self.${name}`), [0, 0, heads, width / heads]), order);

  const query = mul(byHead('query', [0, 2, 1, 3]), (width / heads) ** -0.5);
  const products = matMul(query, byHead('key', [0, 2, 3, 1]));
  const weights = softmax(scores ? add(products, scores) : products);
  const mixed = matMul(weights, byHead('value', [0, 2, 1, 3]));
  return project(reshape(transpose(mixed, [0, 2, 1, 3]), [0, 0, width]), 'output.dense');
}
