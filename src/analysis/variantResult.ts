import { assemblyOf, isSpliced } from '../bio/assembly.ts';
import { locusOf, orientStrand } from '../bio/locus.ts';
import { outcomeOf } from '../bio/outcome/outcome.ts';
import { OUTCOME_DISTANCE, type SpliceOutcome } from '../bio/outcome/types.ts';
import type { SequenceRecord } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import { byTissue, type TissueTracks } from '../bio/tracks.ts';
import { annotatedSites, geneName } from '../bio/transcript.ts';
import type { NormalVariant, PlacedVariant, VariantRow } from '../bio/variant.ts';
import {
  effectOf,
  largestChange,
  type ScoredVariant,
  type VariantEffect,
} from '../bio/variantEffect.ts';
import type { AlignedScores } from '../inference/spliceVariants.ts';
import { widen } from '../inference/windows.ts';
import type { GeneContext, Target } from './variantGenes.ts';

/** A variant that has found its place and its genes, and waits for the model. */
export interface PendingVariant {
  row: VariantRow;
  /** The row's place in the input. */
  index: number;
  record: SequenceRecord;
  placed: PlacedVariant;
  normal: NormalVariant;
  context: GeneContext;
}

export interface ResultSettings {
  distance: number;
  mask: boolean;
  tracks: boolean;
}

export interface TargetResult extends Target {
  effect: ScoredVariant['effect'];
  surroundings?: VariantEffect;
  outcome: SpliceOutcome | null;
}

const BOTH_STRANDS =
  "The gene's strand is not known, so both were read, and the larger change is reported.";

/** The effect for one gene, from the scores of its strand. */
export function targetResult(
  { record, placed, normal }: PendingVariant,
  target: Target,
  scores: AlignedScores,
  { distance, mask, tracks }: ResultSettings,
): TargetResult {
  const { transcript } = target;
  const within = (centre: Range, reach: number, sites?: ReadonlySet<number>): VariantEffect => {
    const window = widen(centre, reach, record.sequence.length);
    const [from, to] = [window.start - scores.window.start, window.end - scores.window.start];
    const cut = (all: TissueTracks): TissueTracks =>
      byTissue((tissue) => all[tissue].slice(from, to));
    const { placement, ref, alt } = scores;
    return effectOf({
      variant: placed.variant,
      locus: locusOf(record),
      sites,
      window,
      placement,
      ref: cut(ref),
      alt: cut(alt),
    });
  };
  // Pangolin looks around the leftmost place alone, and so misses the far end of a long repeat.
  const centre = 2 * normal.slide > distance ? scores.extent : normal.range;
  const effect = within(
    centre,
    distance,
    mask && transcript ? annotatedSites([transcript]) : undefined,
  );
  const outcome = transcript && !isSpliced(record) ? outcomeOf(record, transcript, scores) : null;
  const { gain, loss, tissues } = effect;
  return {
    ...target,
    effect: tracks ? effect : { gain, loss, tissues },
    outcome,
    ...(tracks && outcome && { surroundings: within(scores.extent, OUTCOME_DISTANCE) }),
  };
}

/** Genes of one strand change alike, and then the one whose own sites change comes first. */
function byChange(a: TargetResult, b: TargetResult): number {
  const owns = ({ outcome }: TargetResult): number =>
    Number(outcome?.sites.some((site) => site.annotated) ?? false);
  const codes = ({ transcript }: TargetResult): number => Number(transcript?.cds !== undefined);
  return (
    largestChange(b.effect) - largestChange(a.effect) || owns(b) - owns(a) || codes(b) - codes(a)
  );
}

/** One row from the results of all its targets. */
export function scoredVariant(
  { row, index, record, placed, context }: PendingVariant,
  finished: readonly TargetResult[][],
  { mask }: ResultSettings,
  flanks: readonly string[],
): ScoredVariant {
  const locus = locusOf(record);
  const onGenome = (strand: Strand): Strand => orientStrand(locus, strand);
  const results = finished.map((strands) => strands.toSorted(byChange)[0]);
  const genes = context.named
    ? [results[0], ...results.slice(1).sort(byChange)]
    : results.sort(byChange);
  const [{ transcript, strand, effect, outcome, surroundings }] = genes;
  const both = context.genes.some((targets) => targets.length > 1);
  return {
    ...placed,
    row,
    index,
    chromosome: locus.chrom,
    assembly: assemblyOf(record),
    strand: onGenome(strand),
    gene: transcript ? geneName(transcript) : row.gene,
    ...(transcript && { transcript }),
    genes: genes.flatMap(({ transcript, strand, effect: { gain, loss }, outcome }) =>
      transcript ? { transcript, strand: onGenome(strand), gain, loss, outcome } : [],
    ),
    masked: mask && transcript !== undefined,
    effect,
    outcome,
    ...(surroundings && { surroundings }),
    warnings: [
      ...(placed.warnings ?? []),
      ...context.warnings,
      ...(both ? [BOTH_STRANDS] : []),
      ...flanks,
    ],
  };
}
