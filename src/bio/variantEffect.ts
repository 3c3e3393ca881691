import { plural } from './format.ts';
import { toGenome } from './locus.ts';
import type { SpliceOutcome } from './outcome/types.ts';
import type { Locus, SequenceRecord, Transcript } from './record.ts';
import type { Range, Strand } from './sequence.ts';
import { byTissue, TISSUES, type Tissue, type TissueTracks } from './tracks.ts';
import type { PlacedVariant, Placement, Variant, VariantError, VariantRow } from './variant.ts';

/** The largest rise or fall of the splice score near a variant. */
export interface Change {
  /** ALT minus REF, so a loss is negative. */
  delta: number;
  tissue: Tissue;
  /** From the variant's `pos`, along the plus strand. */
  offset: number;
  /** 1-based, like `pos`. */
  position: number;
  /** The same base in the record, 0-based. */
  index: number;
  ref: number;
  alt: number;
}

/** Null where no score moves in that direction. */
export interface GainAndLoss {
  gain: Change | null;
  loss: Change | null;
}

export interface EffectSummary extends GainAndLoss {
  tissues: Record<Tissue, GainAndLoss>;
}

export interface VariantEffect extends EffectSummary {
  /** The part of the record that the tracks cover. They follow the record, and are never masked. */
  window: Range;
  ref: TissueTracks;
  /** At the reference's positions: see `alignAlt`. */
  alt: TissueTracks;
  difference: TissueTracks;
  /** The spelling of the variant by which they are aligned. */
  placement: Placement;
}

/** What a variant does to one gene, on that gene's strand. */
export interface GeneEffect extends GainAndLoss {
  transcript: Transcript;
  /** Of the genome. */
  strand: Strand;
  outcome: SpliceOutcome | null;
}

export interface ScoredVariant extends PlacedVariant {
  row: VariantRow;
  /** The row's place in the input. */
  index: number;
  /** The strand of the genome that the model read. */
  strand: Strand;
  gene?: string;
  /** The chromosome as the reference spells it. */
  chromosome: string;
  /** The reference's build, if that is known. */
  assembly?: string;
  /** Every gene that it lies in. The first is the one that the other fields describe. */
  genes: GeneEffect[];
  /** Null without exons. */
  outcome: SpliceOutcome | null;
  /** The tracks that the outcome was read from, if tracks were asked for. */
  surroundings?: VariantEffect;
  masked: boolean;
  /** A summary, if the tracks were not asked for. */
  effect: VariantEffect | EffectSummary;
  warnings: string[];
}

export interface FailedVariant {
  row: VariantRow;
  error: string;
  /** Why it was passed over, if that is no fault of the input. */
  skipped?: 'symbolic' | 'outside genes';
}

export type VariantOutcome = ScoredVariant | FailedVariant;

export interface VariantResults {
  model: { id: string; version: string };
  distance: number;
  /** In the order of the input. A result so far leaves out the rows that are pending. */
  outcomes: VariantOutcome[];
  /** On a genome, with tracks: the stretches that were read, to which each `record` points. */
  records?: SequenceRecord[];
  warnings: string[];
}

export const DEFAULT_DISTANCE = 50;
export const MAX_DISTANCE = 5000;

/** Rounding moves a score by less than this. */
const NOISE = 1e-6;

export const isScored = (outcome: VariantOutcome): outcome is ScoredVariant => 'effect' in outcome;

export const hasTracks = (effect: EffectSummary): effect is VariantEffect => 'window' in effect;

export function failureOf(row: VariantRow, { message }: VariantError): FailedVariant {
  return { row, error: message, ...(row.symbolic && { skipped: 'symbolic' }) };
}

export function outsideGenes(row: VariantRow): FailedVariant {
  return { row, error: 'It lies outside every annotated gene.', skipped: 'outside genes' };
}

export const largestChange = ({ gain, loss }: GainAndLoss): number =>
  Math.max(gain?.delta ?? 0, -(loss?.delta ?? 0));

/** The largest change in any of its genes. */
export const scoreOf = ({ effect, genes }: ScoredVariant): number =>
  Math.max(...[effect, ...genes].map(largestChange));

/** Whether a row has a place in the output. One that failed always has. */
export function isReported(outcome: VariantOutcome, minScore = 0): boolean {
  return isScored(outcome) ? scoreOf(outcome) >= minScore : !outcome.skipped;
}

export type SkipCounts = Record<NonNullable<FailedVariant['skipped']>, number>;

export function describeSkipped({ symbolic, 'outside genes': outside }: SkipCounts): string[] {
  const alleles = plural(
    symbolic,
    'symbolic allele or reference block',
    'symbolic alleles and reference blocks',
  );
  return [
    ...(symbolic > 0
      ? [`Passed over ${alleles}, such as <NON_REF> or <DEL>: they have no bases to score.`]
      : []),
    ...(outside > 0 ? [`Passed over ${plural(outside, 'variant')} outside every gene.`] : []),
  ];
}

export interface Comparison extends Pick<VariantEffect, 'window' | 'ref' | 'alt' | 'placement'> {
  /** As it was given, for the offsets. */
  variant: Variant;
  locus: Locus;
  /** To mask by: a gain counts only away from these bases of the record, and a loss only at them. */
  sites?: ReadonlySet<number>;
}

export function effectOf(comparison: Comparison): VariantEffect {
  const { variant, locus, sites, window, ref, alt, placement } = comparison;
  const difference = byTissue((tissue) => alt[tissue].map((score, i) => score - ref[tissue][i]));

  function extreme(tissue: Tissue, sign: 1 | -1): Change | null {
    let best = -1;
    let largest = NOISE;
    difference[tissue].forEach((delta, i) => {
      const masked = sites?.has(window.start + i) === sign > 0;
      if (!masked && sign * delta > largest) [best, largest] = [i, sign * delta];
    });
    if (best < 0) return null;
    const index = window.start + best;
    const position = toGenome(locus, index) + 1;
    const scores = { ref: ref[tissue][best], alt: alt[tissue][best] };
    const offset = position - variant.pos;
    return { delta: sign * largest, tissue, offset, position, index, ...scores };
  }

  const tissues = byTissue((tissue) => ({ gain: extreme(tissue, 1), loss: extreme(tissue, -1) }));
  const size = (change: Change | null): number => Math.abs(change?.delta ?? 0);
  const overall = (kind: keyof GainAndLoss): Change | null =>
    TISSUES.map((tissue) => tissues[tissue][kind]).reduce((a, b) => (size(b) > size(a) ? b : a));
  return {
    gain: overall('gain'),
    loss: overall('loss'),
    tissues,
    window,
    ref,
    alt,
    difference,
    placement,
  };
}
