import { readCheckpoint } from '../../checkpoints/read.ts';
import { bertFeeds, bertGraphs, type BertConfig } from '../bert.ts';
import { embeddingOf } from '../embedding.ts';
import { checkLength } from '../limits.ts';
import { moduleOf } from '../module.ts';
import { inStages } from '../stages.ts';
import type { Loader } from '../types.ts';

const CONFIG: BertConfig = {
  vocabulary: 6,
  positions: 440,
  layers: 6,
  width: 120,
  heads: 12,
  feedForward: 40,
  activation: 'gelu',
  epsilon: 1e-12,
};

/** For A, C, G, U and N. The vocabulary has no N, so the mask token stands for it. */
const TOKENS = [2, 5, 4, 3, 1];

const authorsName = (name: string): string =>
  name
    .replace('.self.', '.selfattn.')
    .replace('layer_norm.weight', 'LayerNorm.gamma')
    .replace('layer_norm.bias', 'LayerNorm.beta');

export const load: Loader<'embedding'> = async ({ info, runtime, read }) => {
  const checkpoint = await readCheckpoint(await read(info.files[0].name));
  const bert = moduleOf(checkpoint, authorsName).at('module.bert');
  const encode = inStages(runtime, bertGraphs(bert, CONFIG));
  const { positions, width } = CONFIG;
  return {
    async embed(bases, task) {
      checkLength(bases, info);
      // The network was trained attending to its padding, and is off by 0.4 without it.
      const tokens = new Int32Array(positions);
      bases.forEach((base, i) => (tokens[i] = TOKENS[base]));
      const { hidden } = await encode(bertFeeds([tokens]), task);
      return embeddingOf(hidden.data.slice(0, bases.length * width), width);
    },
  };
};
