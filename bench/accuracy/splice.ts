import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomLcg, shuffler } from 'd3';
import { analyse } from '../../src/analysis/analyse.ts';
import { modelInfo } from '../../src/analysis/chooseModel.ts';
import { EVALUATORS, sampleOf } from '../../src/analysis/evaluation/evaluators.ts';
import { meanScore, sitesOf } from '../../src/analysis/evaluation/splice.ts';
import type { ModelLibrary } from '../../src/analysis/library.ts';
import type { Transcript } from '../../src/bio/record.ts';
import { byTissue, TISSUES, type Tissue } from '../../src/bio/tracks.ts';
import { openVariantScorer } from '../../src/inference/spliceVariants.ts';
import { UNWATCHED } from '../../src/inference/task.ts';
import { RegressionMetric } from '../../src/metrics/regression.ts';
import { score } from '../../src/metrics/scorer.ts';
import { referenceRows } from '../../test/reference.ts';
import { recordOf, spread, type Section } from './section.ts';

interface Gene {
  id: string;
  sequence: string;
  exons: [number, number][];
  pangolin: Record<Tissue, number[]>;
}

/** Substitutions near one site, which share the work done on its reference. */
interface Cluster {
  id: string;
  sequence: string;
  site: number;
  edits: { at: number; alt: string }[];
}

interface Effect {
  gain: number;
  loss: number;
}

const SITE = 0.1;
const [CLUSTERS, EDITS, NEAR, DISTANCE] = [3, 10, 6, 50];
/** A change of this size counts as a call. */
const CALLED = 0.2;

const readGenes = (): Gene[] => referenceRows<Gene>('data/splice/test.jsonl.gz');

function transcriptOf({ id, exons }: Gene): Transcript {
  return { id, strand: '+', exons: exons.map(([start, end]) => ({ start, end })) };
}

/**
 * Pearson with Pangolin for each tissue, where either reaches 0.1, and of the tissues' departures
 * from their mean, where any does. The same predictions give the scores against the annotation.
 */
export const tissues: Section = async ({ library, limit, model }) => {
  const own = byTissue(() => new RegressionMetric());
  const departures = new RegressionMetric();
  const samples = [];
  for (const gene of spread(readGenes(), limit)) {
    const record = recordOf(gene);
    const request = { analysis: 'splice' as const, record, model, options: { usage: false } };
    const { value } = await analyse(library, request);
    const measurement = { ...record, kind: 'exons' as const, transcripts: [transcriptOf(gene)] };
    samples.push(sampleOf('splice', { record, measurement }, { value }));

    const sides = [value.score, byTissue((tissue) => Float32Array.from(gene.pangolin[tissue]))];
    const [ours, theirs] = sides;
    const reached = byTissue((tissue) =>
      ours[tissue].map((one, at) => Number(Math.max(one, theirs[tissue][at]) >= SITE)),
    );
    const [anywhere, ...means] = [reached, ...sides].map(meanScore);
    for (const tissue of TISSUES) {
      own[tissue].update(ours[tissue], theirs[tissue], reached[tissue]);
      const [a, b] = sides.map((side, k) => side[tissue].map((one, at) => one - means[k][at]));
      departures.update(a, b, anywhere);
    }
  }
  return {
    genes: samples.length,
    ...EVALUATORS.splice.score(samples),
    pearson: byTissue((tissue) => own[tissue].compute().pearson),
    departures_pearson: departures.compute().pearson,
  };
};

function seededClusters(): Cluster[] {
  const shuffle = shuffler(randomLcg(1));
  return shuffle(readGenes())
    .slice(0, CLUSTERS)
    .map((gene) => {
      const { id, sequence } = gene;
      const [site] = shuffle(sitesOf(transcriptOf(gene)));
      const edits = Array.from({ length: 2 * NEAR + 1 }, (_, k) => site - NEAR + k).flatMap((at) =>
        [...'ACGT'].filter((alt) => alt !== sequence[at]).map((alt) => ({ at, alt })),
      );
      return { id, sequence, site, edits: shuffle(edits).slice(0, EDITS) };
    });
}

async function effectsOf(library: ModelLibrary, cluster: Cluster, id?: string): Promise<Effect[]> {
  const { model } = await library.load(modelInfo('splice', id));
  const record = recordOf(cluster);
  const span = { start: cluster.site - NEAR, end: cluster.site + NEAR + 1 };
  const around = { record, strand: '+' as const, span, distance: DISTANCE };
  const scoreVariant = await openVariantScorer(model, around, UNWATCHED);
  const effects: Effect[] = [];
  for (const { at, alt } of cluster.edits) {
    const variant = { chrom: record.id, pos: at + 1, ref: record.sequence[at], alt };
    const range = { start: at, end: at + 1 };
    const { gain, loss } = await scoreVariant({ variant, range }, undefined, UNWATCHED);
    effects.push({ gain: gain?.delta ?? 0, loss: loss?.delta ?? 0 });
  }
  return effects;
}

async function pangolinEffects(
  library: ModelLibrary,
  cluster: Cluster,
  work?: string,
): Promise<Effect[]> {
  if (!work) return effectsOf(library, cluster, 'pangolin');
  const question = JSON.stringify([cluster, DISTANCE, modelInfo('splice', 'pangolin').version]);
  const hash = createHash('sha256').update(question).digest('hex').slice(0, 12);
  const path = join(work, `pangolin-${hash}.json`);
  if (!existsSync(path)) {
    mkdirSync(work, { recursive: true });
    writeFileSync(path, JSON.stringify(await effectsOf(library, cluster, 'pangolin')));
  }
  return JSON.parse(readFileSync(path, 'utf8')) as Effect[];
}

function agreement(ours: number[], theirs: number[]): object {
  const { pearson, mae } = score({ type: 'regression' }, ours, theirs);
  const [a, b] = [ours, theirs].map((side) => side.map((delta) => Math.abs(delta) >= CALLED));
  const both = a.filter((called, k) => called && b[k]).length;
  const [model, pangolin] = [a, b].map((side) => side.filter(Boolean).length);
  return { pearson, mae, calls: { model, pangolin, both } };
}

/** Gains and losses beside Pangolin's, for seeded substitutions near sites of the test genes. */
export const variants: Section = async ({ library, limit, model, work }) => {
  const [ours, theirs]: Effect[][] = [[], []];
  for (const cluster of seededClusters().slice(0, limit)) {
    ours.push(...(await effectsOf(library, cluster, model)));
    theirs.push(...(await pangolinEffects(library, cluster, work)));
  }
  const of = (kind: keyof Effect): object =>
    agreement(
      ours.map((effect) => effect[kind]),
      theirs.map((effect) => effect[kind]),
    );
  return { variants: ours.length, gain: of('gain'), loss: of('loss') };
};
