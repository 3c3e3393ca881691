import type { ModelInfo } from '../types.ts';

export const mpraDragonn: ModelInfo<'mpra'> = {
  id: 'mpra-dragonn',
  version: '1',
  analysis: 'mpra',
  name: 'MPRA-DragoNN',
  summary: 'The activity of 145 nt in a reporter assay, in K562 and HepG2 with two promoters.',
  origin: 'published',
  folder: 'mpra-dragonn',
  files: [
    {
      name: 'pretrained.hdf5',
      bytes: 1_390_888,
      sha256: '27eb5aee40317b012a17a6a409f545825292eb1787c2ad506d6d37b97990f006',
      url: 'https://raw.githubusercontent.com/kundajelab/MPRA-DragoNN/2799ed87821130fc537836651d37e45a3247382d/kipoi/ConvModel/pretrained.hdf5',
    },
  ],
  maxLength: 3_000_000,
  source: 'https://github.com/kundajelab/MPRA-DragoNN',
  licence: 'MIT',
  citation:
    'Movva R et al. (2019). Deciphering regulatory DNA sequences and noncoding genetic variants ' +
    'using neural network models of massively parallel reporter assays. PLoS ONE 14, e0218073.',
};
