import type { ModelInfo } from '../types.ts';

export const scbasset: ModelInfo<'accessibility'> = {
  id: 'scbasset',
  version: '1',
  analysis: 'accessibility',
  name: 'scBasset',
  summary:
    'Chromatin accessibility of 1,344 nt in each cell of an atlas: 2,034 human blood cells, or ' +
    'the cells of a model that you trained.',
  origin: 'published',
  folder: 'scbasset',
  files: [
    {
      name: 'model.safetensors',
      url: 'https://huggingface.co/multimolecule/scbasset/resolve/main/model.safetensors',
      // What the authors' training script writes, and their own file.
      otherNames: ['best_model.h5', 'buen_model_sc.h5'],
    },
  ],
  maxLength: 3_000_000,
  downloadBytes: 18_400_000,
  unverified: true,
  source: 'https://github.com/calico/scBasset',
  licence: "Apache-2.0; MultiMolecule's file is AGPL-3.0",
  citation:
    'Yuan H, Kelley DR (2022). scBasset: sequence-based modeling of single-cell ATAC-seq using ' +
    'convolutional neural networks. Nature Methods 19, 1088–1096.',
};
