import type { ModelInfo } from '../types.ts';

const SOURCE = 'https://huggingface.co/multimolecule/rnaernie';

export const FILES = {
  weights: 'model.safetensors',
  config: 'config.json',
  vocabulary: 'vocab.txt',
};

export const rnaernie: ModelInfo<'embedding'> = {
  id: 'rnaernie',
  version: '1',
  analysis: 'embedding',
  name: 'RNAErnie',
  summary: 'A large RNA language model: embeddings, masked bases and substitution scores.',
  origin: 'published',
  folder: 'rnaernie',
  files: Object.values(FILES).map((name) => ({ name, url: `${SOURCE}/resolve/main/${name}` })),
  downloadBytes: 347e6,
  maxLength: 510,
  memoryBytes: 1200e6,
  predictsMasked: true,
  unverified: true,
  source: SOURCE,
  licence: 'MIT; this conversion AGPL-3.0',
  citation:
    'Wang et al. (2024). Multi-purpose RNA language modelling with motif-aware pretraining and type-guided fine-tuning. Nature Machine Intelligence. doi:10.1038/s42256-024-00836-4',
};
