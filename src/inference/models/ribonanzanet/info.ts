import type { ModelInfo } from '../types.ts';

const SOURCE = 'https://huggingface.co/multimolecule/ribonanzanet';

export const ribonanzanet: ModelInfo<'reactivity'> = {
  id: 'ribonanzanet',
  version: '2',
  analysis: 'reactivity',
  name: 'RibonanzaNet',
  summary:
    '2A3 and DMS reactivity, from a transformer with a pair representation. Windowed over 500 nt.',
  origin: 'published',
  folder: 'ribonanzanet',
  files: [{ name: 'model.safetensors', url: `${SOURCE}/resolve/main/model.safetensors` }],
  downloadBytes: 45e6,
  maxLength: 30_000,
  memoryBytes: 1200e6,
  unverified: true,
  source: SOURCE,
  licence: 'This conversion AGPL-3.0',
  citation:
    'He S, Huang R, et al. (2024). Ribonanza: deep learning of RNA structure through dual crowdsourcing. bioRxiv. doi:10.1101/2024.02.24.581671',
};
