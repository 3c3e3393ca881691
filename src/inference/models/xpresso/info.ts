import type { ModelFile, ModelInfo } from '../types.ts';

type Host = (name: string) => string;

const GITHUB: Host = (name) =>
  `https://raw.githubusercontent.com/vagarwal87/Xpresso/b5d1da2b7f7e9376e8b6eca2b6cc73cd361734a3/Fig5_S5/${name}`;
/** Only Zenodo's API sends the CORS headers that a browser needs. */
const ZENODO: Host = (name) => `https://zenodo.org/api/records/4075690/files/${name}/content`;

const fileAt = (host: Host, name: string, sha256?: string): ModelFile => ({
  name,
  url: host(name),
  ...(sha256 && { sha256, bytes: 1_392_384 }),
});

function xpresso(
  id: string,
  name: string,
  where: string,
  file: ModelFile,
): ModelInfo<'expression'> {
  return {
    id,
    version: '1',
    analysis: 'expression',
    name: `Xpresso (${name})`,
    summary: `A gene's mRNA level ${where}, from 10,500 nt around its transcription start.`,
    origin: 'published',
    folder: 'xpresso',
    files: [file],
    maxLength: 3_000_000,
    source: 'https://github.com/vagarwal87/Xpresso',
    licence: 'MIT',
    citation:
      'Agarwal V, Shendure J (2020). Predicting mRNA abundance directly from genomic sequence ' +
      'using deep convolutional neural networks. Cell Reports 31, 107663.',
  };
}

export const xpressoModels: readonly ModelInfo<'expression'>[] = [
  xpresso(
    'xpresso',
    'human',
    'across human tissues',
    fileAt(
      GITHUB,
      'human_trainepoch.11-0.426.h5',
      '15a383648008df5f843ec8651e78be5faf82609c88fb068da890aa7a89387bb0',
    ),
  ),
  xpresso(
    'xpresso-mouse',
    'mouse',
    'across mouse tissues',
    fileAt(
      GITHUB,
      'mouse_trainepoch.05-0.278.h5',
      'e2a48e994aa6e6d9c619ba2865cd76804433d63620f8f82b044389ea78239d37',
    ),
  ),
  xpresso(
    'xpresso-k562',
    'K562',
    'in K562 cells',
    fileAt(
      ZENODO,
      'K562_trainepoch.11-0.4917.h5',
      '95cb2279568a039bff7ae5dcfc1c9e467a8065ba97a7b250e91265b5cd946b80',
    ),
  ),
  xpresso(
    'xpresso-gm12878',
    'GM12878',
    'in GM12878 cells',
    fileAt(
      ZENODO,
      'GM12878_trainepoch.06-0.5062.h5',
      '3e44d222897ca54d6dff9a5cff440ac351804d529be036f19c7c61c4bcc865f7',
    ),
  ),
  {
    ...xpresso(
      'xpresso-mesc',
      'mESC',
      'in mouse embryonic stem cells',
      fileAt(ZENODO, 'mESC_trainepoch.10-0.3867.h5'),
    ),
    downloadBytes: 1_400_000,
    unverified: true,
  },
];
