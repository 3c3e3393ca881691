// The two small files beside the checkpoint, which differ between its releases.
import { z } from 'zod';
import { CheckpointError } from '../../checkpoints/checkpoint.ts';
import type { BertConfig } from '../bert.ts';
import { FILES } from './info.ts';

export interface Config extends BertConfig {
  /** Of the layer between the encoder and the masked-base decoder. */
  head: Pick<BertConfig, 'activation' | 'epsilon'>;
}

export interface Vocabulary {
  size: number;
  start: number;
  end: number;
  mask: number;
  /** For A, C, G, U and N. */
  bases: number[];
}

const size = z.int().positive();
const epsilon = z.number().positive();
const activation = z.enum(['gelu', 'relu']);

const schema = z
  .object({
    model_type: z.literal('rnaernie'),
    vocab_size: size,
    max_position_embeddings: size.min(512),
    num_hidden_layers: size,
    hidden_size: size,
    num_attention_heads: size,
    intermediate_size: size,
    hidden_act: activation,
    layer_norm_eps: epsilon,
    position_embedding_type: z.literal('absolute').optional(),
    lm_head: z
      .object({ transform_act: z.string().nullish(), layer_norm_eps: epsilon.nullish() })
      .nullish(),
  })
  .refine((config) => config.hidden_size % config.num_attention_heads === 0, {
    path: ['num_attention_heads'],
    error: 'It does not divide hidden_size',
  });

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (cause) {
    throw new CheckpointError(`${FILES.config} is not JSON.`, { cause });
  }
}

export function readConfig(bytes: Uint8Array): Config {
  const { data, error } = schema.safeParse(parseJson(bytes));
  if (error) {
    const [{ path, message }] = error.issues;
    const field = path.join('.') || 'its content';
    throw new CheckpointError(`${FILES.config} does not suit RNAErnie, in ${field}. ${message}.`);
  }
  // The tensors' names and shapes are the same in both conversions, so only this tells them apart.
  if (data.lm_head?.transform_act !== data.hidden_act) {
    throw new CheckpointError(
      `${FILES.config} is from a conversion of RNAErnie older than MultiMolecule 0.2.0, whose ` +
        'attention matrices were not transposed, so its results would be wrong. Download all ' +
        'three files again: in the corrected release, lm_head.transform_act equals hidden_act.',
    );
  }
  return {
    vocabulary: data.vocab_size,
    positions: data.max_position_embeddings,
    layers: data.num_hidden_layers,
    width: data.hidden_size,
    heads: data.num_attention_heads,
    feedForward: data.intermediate_size,
    activation: data.hidden_act,
    epsilon: data.layer_norm_eps,
    head: {
      activation: data.hidden_act,
      epsilon: data.lm_head.layer_norm_eps ?? data.layer_norm_eps,
    },
  };
}

/** One token a line. */
export function readVocabulary(bytes: Uint8Array): Vocabulary {
  const tokens = new TextDecoder().decode(bytes).trim().split(/\s+/);
  const idOf = (...spellings: string[]): number => {
    const found = spellings.find((token) => tokens.includes(token));
    if (found) return tokens.indexOf(found);
    throw new CheckpointError(
      `${FILES.vocabulary} is not RNAErnie's vocabulary: it has no token "${spellings[0]}".`,
    );
  };
  return {
    size: tokens.length,
    start: idOf('<cls>'),
    end: idOf('<eos>'),
    mask: idOf('<mask>'),
    bases: [idOf('A'), idOf('C'), idOf('G'), idOf('U', 'T'), idOf('N', '<unk>')],
  };
}
