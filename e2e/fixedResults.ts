/** Made-up results, opened as a project file, so that a test of the figures depends on no model. */
import type { Page } from '@playwright/test';
import { fromDotBracket } from '../src/bio/dotBracket.ts';
import { collectProbabilities } from '../src/bio/pairs.ts';
import { byTissue, TISSUES } from '../src/bio/tracks.ts';
import { writeProject } from '../src/formats/project.ts';
import { findModel } from '../src/inference/models/catalogue.ts';
import { seededSequence } from '../test/sequences.ts';
import { drop, FIGURES, finished, TRNA } from './app.ts';

export interface Fixed {
  id: string;
  sequence: string;
  brackets: string;
  /** Heart, liver, brain and testis at each splice site. */
  sites?: Record<number, number[]>;
  exons?: [number, number][];
}

export const CLOVERLEAF: Fixed = {
  id: 'tRNA',
  sequence: TRNA,
  brackets: '(((((((..((((........))))((((((.......))))))....(((((.......))))))))))))....',
};

export const PSEUDOKNOT: Fixed = {
  id: 'pseudoknot',
  sequence: 'GGGAGCUCAACUCUCCCCCCCUUUUCCGAGGGUCAUCGGAACCA',
  brackets: '(((((.......))))).[[[..((((((]]]...))))))...',
};

const HAIRPIN = '((((((.....))))))';
const FORK = `(((((..${HAIRPIN}...((((..${HAIRPIN}.))))..)))))`;
const DOMAINS = `.....${HAIRPIN}..........${FORK}..${HAIRPIN}....((((((....${FORK}..${HAIRPIN}...))))))`;

function withPairs(brackets: string): Pick<Fixed, 'sequence' | 'brackets'> {
  const bases = [...seededSequence(brackets.length)];
  for (const { i, j } of fromDotBracket(brackets)) bases[j] = 'TGCA'['ACGT'.indexOf(bases[i])];
  return { sequence: bases.join(''), brackets };
}

/** The brain skips its middle exon. */
export const GENE: Fixed = {
  id: 'gene',
  ...withPairs(DOMAINS.repeat(6)),
  exons: [
    [50, 250],
    [500, 620],
    [950, 1150],
  ],
  sites: {
    249: [0.9, 0.9, 0.88, 0.91],
    500: [0.8, 0.7, 0.3, 0.75],
    619: [0.85, 0.7, 0.4, 0.8],
    950: [0.95, 0.93, 0.9, 0.95],
  },
};

const MODELS = {
  reactivity: 'ribolens-reactivity',
  structure: 'ribolens-structure',
  splice: 'ribolens-splice',
};

function valuesOf({ sequence, brackets, sites = {} }: Fixed) {
  const noise = (k: number) => ((k * 7919) % 101) / 100;
  const reactivity = (shift: number) =>
    Float32Array.from(brackets, (mark, k) =>
      mark === '.' ? 0.25 + 0.75 * noise(k + shift) : 0.2 * noise(k),
    );
  const pairs = fromDotBracket(brackets)
    .map((pair) => ({ ...pair, p: 0.6 + 0.4 * noise(pair.i) }))
    .sort((a, b) => a.i - b.i);
  const byStart = new Map(pairs.map((pair) => [pair.i, pair]));
  const probabilities = collectProbabilities(sequence.length, (i, j) =>
    byStart.get(i)?.j === j ? byStart.get(i).p : 0,
  );
  const score = byTissue((tissue) =>
    Float32Array.from(sequence, (_, at) => sites[at]?.[TISSUES.indexOf(tissue)] ?? 0),
  );
  return {
    reactivity: { '2A3': reactivity(0), DMS: reactivity(40) },
    structure: { pairs, probabilities },
    splice: { score, usage: score },
  };
}

/** Opens the first, compared with the second if there is one. */
export async function openFixed(page: Page, ...all: Fixed[]) {
  const records = all.map(({ id, sequence, exons }) => ({
    id,
    sequence,
    warnings: [],
    transcripts: exons && [
      { id, strand: '+', exons: exons.map(([start, end]) => ({ start, end })) },
    ],
  }));
  const results = all.flatMap((fixed, record) =>
    Object.entries(valuesOf(fixed)).map(([analysis, value]) => {
      const { id, version } = findModel(MODELS[analysis]);
      return {
        analysis,
        value,
        record,
        chosen: id,
        model: { id, version },
        region: null,
        strand: '+',
        warnings: [],
      };
    }),
  );
  const session = {
    records,
    selected: 0,
    settings: { models: MODELS, versions: {}, strand: '+', region: null },
    view: { range: null, selection: null, quantity: 'score', dmsAllBases: false, tool: null },
    features: {},
    recordFeatures: all.length > 1 ? { 0: { compareWith: { record: 1, id: all[1].id } } } : {},
  };
  await page.goto('./?backend=wasm');
  await drop(page, { 'fixed.json': writeProject({ session, results } as never) });
  await finished(page, FIGURES);
  await page.getByRole('slider', { name: 'Cursor on secondary structure' }).waitFor();
}
