import type { ModelInfo } from '../types.ts';

const COMMIT = 'f77216d82595040f64412b3920bdf4cb32f4a8a6';

export const FILE = 'EternaFoldParams.v1';
export const THRESHOLD = 0.3;

export const eternafold: ModelInfo<'structure'> = {
  id: 'eternafold',
  version: '1',
  analysis: 'structure',
  name: 'EternaFold',
  summary:
    'Nested canonical base pairs, from folding parameters fitted to chemical mapping data. ' +
    'Over 700 nt, partners lie within 200 nt unless a span is set.',
  origin: 'published',
  folder: 'eternafold',
  files: [
    {
      name: FILE,
      bytes: 21_074,
      sha256: '1421e89cc8df24b53a320eff6c72b8acfdb2771faba29ab9c798f7bdfc853a8a',
      url: `https://raw.githubusercontent.com/eternagame/EternaFold/${COMMIT}/parameters/${FILE}`,
    },
  ],
  maxLength: 30_000,
  threshold: THRESHOLD,
  foldingEngine: true,
  takesSpan: true,
  source: 'https://github.com/eternagame/EternaFold',
  licence: 'BSD-3-Clause',
  citation:
    'Wayment-Steele HK et al. (2022). RNA secondary structure packages evaluated and improved by ' +
    'high-throughput experiments. Nature Methods 19, 1234–1242.',
};
