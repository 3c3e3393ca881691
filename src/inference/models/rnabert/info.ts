import type { ModelInfo } from '../types.ts';

export const rnabert: ModelInfo<'embedding'> = {
  id: 'rnabert',
  version: '1',
  analysis: 'embedding',
  name: 'RNABERT',
  summary: 'A small RNA language model, trained so that its embeddings align RNAs by structure.',
  origin: 'published',
  folder: 'rnabert',
  files: [
    {
      name: 'bert_mul_2.pth',
      bytes: 2_084_567,
      sha256: '32032afc6805887d5c37319a8a18e435a1584514754e4a933362cfd61c84ea20',
      url: 'https://raw.githubusercontent.com/mana438/RNABERT/71a89fc6ac8e71e08bac75f0e128115509d16fb4/bert_mul_2.pth',
      downloadAdvice:
        "Its address is a copy in a pull request, which may be gone. The authors' own file is " +
        'linked from the README at https://github.com/mana438/RNABERT',
    },
  ],
  maxLength: 440,
  memoryBytes: 300e6,
  source: 'https://github.com/mana438/RNABERT',
  licence: 'None stated',
  citation:
    'Akiyama M, Sakakibara Y (2022). Informative RNA base embedding for RNA structural alignment and clustering by deep representation learning. NAR Genomics and Bioinformatics. doi:10.1093/nargab/lqac012',
};
