import type { ModelInfo } from '../types.ts';

const SOURCE = 'https://huggingface.co/multimolecule/spotrna';

export const THRESHOLD = 0.335;

export const spotrna: ModelInfo<'structure'> = {
  id: 'spotrna',
  version: '2',
  analysis: 'structure',
  name: 'SPOT-RNA',
  summary: 'Base pairs, pseudoknots and non-canonical pairs among them, from five 2D networks.',
  origin: 'published',
  folder: 'spotrna',
  files: [{ name: 'model.safetensors', url: `${SOURCE}/resolve/main/model.safetensors` }],
  downloadBytes: 70e6,
  maxLength: 500,
  memoryBytes: 1000e6,
  threshold: THRESHOLD,
  unverified: true,
  source: SOURCE,
  licence: 'MPL-2.0; this conversion AGPL-3.0',
  citation:
    'Singh J, Hanson J, Paliwal K, Zhou Y (2019). RNA secondary structure prediction using an ensemble of two-dimensional deep neural networks and transfer learning. Nature Communications. doi:10.1038/s41467-019-13395-9',
};
