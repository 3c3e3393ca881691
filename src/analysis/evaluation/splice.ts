import type { Transcript } from '../../bio/record.ts';
import { TISSUES, type TissueTracks } from '../../bio/tracks.ts';
import { rankingScores } from '../../metrics/ranking.ts';
import { curvesOf, pointsOf, pool, sumOf } from './pooling.ts';
import type { Evaluator } from './types.ts';

/** Other bases are drawn only from this score, since nearly all of them score nothing. */
const DRAWN_FROM = 0.1;

export function meanScore(tracks: TissueTracks): Float32Array {
  return tracks[TISSUES[0]].map(
    (_, at) => TISSUES.reduce((sum, tissue) => sum + tracks[tissue][at], 0) / TISSUES.length,
  );
}

/** Each exon's first and last base, apart from the transcript's two ends. */
export function sitesOf({ exons }: Transcript): number[] {
  return exons.flatMap(({ start, end }) => [start, end - 1]).slice(1, -1);
}

/** 1 at the sites, 0 elsewhere in a transcript, and NaN in the flanks, where other genes may lie. */
function labelsOf(transcripts: readonly Transcript[], length: number): Float32Array {
  const labels = new Float32Array(length).fill(NaN);
  for (const { exons } of transcripts) {
    if (exons.length === 0) continue;
    labels.fill(0, Math.max(exons[0].start, 0), Math.max(exons[exons.length - 1].end, 0));
  }
  for (const site of transcripts.flatMap(sitesOf)) if (site >= 0 && site < length) labels[site] = 1;
  return labels;
}

export const splice: Evaluator<'splice'> = {
  kind: 'exons',

  strands: ({ transcripts }) => [...new Set(transcripts.map(({ strand }) => strand))].sort(),

  sample({ record, measurement }, { offset }, { value, strand = '+' }) {
    const transcripts = measurement.transcripts
      .filter((transcript) => transcript.strand === strand)
      .map(({ exons, cds, ...names }) => ({
        ...names,
        exons: exons.map(({ start, end }) => ({ start: start + offset, end: end + offset })),
        ...(cds && { cds: { start: cds.start + offset, end: cds.end + offset } }),
      }));
    const observed = labelsOf(transcripts, record.sequence.length);
    return {
      id: record.id,
      transcripts,
      predicted: meanScore(value.score),
      observed,
      facts: { strand },
      warnings: observed.includes(1)
        ? []
        : [`The annotation has no intron on the ${strand === '+' ? 'forward' : 'reverse'} strand.`],
    };
  },

  score(samples) {
    const { predicted, observed } = pool(samples);
    const { auprc, topk, auroc } = rankingScores(predicted, observed);
    return { auprc, topk, auroc, sites: sumOf(observed), bases: observed.length };
  },

  plots(samples) {
    const drawn = samples.flatMap(({ id, predicted, observed }) => {
      const bases: { id: string; at: number; score: number; site: boolean }[] = [];
      observed.forEach((label, at) => {
        if (label === 1 || (label === 0 && predicted[at] >= DRAWN_FROM))
          bases.push({ id, at, score: predicted[at], site: label === 1 });
      });
      return bases;
    });
    return {
      ...curvesOf(pool(samples)),
      ...pointsOf(drawn, ({ id, at, score, site }) => ({
        label: id,
        x: at + 1,
        y: score,
        category: site ? 'Annotated site' : `Other, from ${DRAWN_FROM}`,
      })),
    };
  },
};
