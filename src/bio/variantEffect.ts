import { toGenome } from './locus.ts';
import type { Locus } from './record.ts';
import type { Range, Strand } from './sequence.ts';
import { byTissue, TISSUES, type Tissue, type TissueTracks } from './tracks.ts';
import type { PlacedVariant, Variant, VariantRow } from './variant.ts';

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
}

export interface ScoredVariant extends PlacedVariant {
  row: VariantRow;
  /** The row's place in the input. */
  index: number;
  /** The strand of the genome that the model read. */
  strand: Strand;
  gene?: string;
  masked: boolean;
  /** A summary, if the tracks were not asked for. */
  effect: VariantEffect | EffectSummary;
  warnings: string[];
}

export interface FailedVariant {
  row: VariantRow;
  error: string;
}

export type VariantOutcome = ScoredVariant | FailedVariant;

export interface VariantResults {
  model: { id: string; version: string };
  distance: number;
  /** In the order of the input. A result so far leaves out the rows that are pending. */
  outcomes: VariantOutcome[];
  warnings: string[];
}

export const DEFAULT_DISTANCE = 50;
export const MAX_DISTANCE = 5000;

/** Rounding moves a score by less than this. */
const NOISE = 1e-6;

export const isScored = (outcome: VariantOutcome): outcome is ScoredVariant => 'effect' in outcome;

export const hasTracks = (effect: EffectSummary): effect is VariantEffect => 'window' in effect;

/** How many bases of the two alleles face each other before the gap. */
export function basesBeforeGap({ ref, alt }: Variant): number {
  let shared = Math.min(ref.length, alt.length);
  for (let back = 1; shared > 1 && ref.at(-back) === alt.at(-back); back++) shared--;
  return shared;
}

/**
 * Puts ALT's scores at the reference's positions, as Pangolin does: a deleted base scores 0, and
 * inserted bases fold into the base before them by their maximum. `scores` follow the plus strand,
 * and the allele starts at `at`.
 */
export function alignAlt(scores: Float32Array, at: number, variant: Variant): Float32Array {
  const inserted = variant.alt.length - variant.ref.length;
  const gap = at + basesBeforeGap(variant);
  const aligned = new Float32Array(scores.length - inserted);
  aligned.set(scores.subarray(0, gap));
  aligned.set(scores.subarray(gap + Math.max(inserted, 0)), gap + Math.max(-inserted, 0));
  if (inserted > 0) aligned[gap - 1] = Math.max(...scores.subarray(gap - 1, gap + inserted));
  return aligned;
}

export interface Comparison extends Pick<VariantEffect, 'window' | 'ref' | 'alt'> {
  variant: Variant;
  locus: Locus;
  /** To mask by: a gain counts only away from these bases of the record, and a loss only at them. */
  sites?: ReadonlySet<number>;
}

export function effectOf({ variant, locus, sites, window, ref, alt }: Comparison): VariantEffect {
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
  return { gain: overall('gain'), loss: overall('loss'), tissues, window, ref, alt, difference };
}
