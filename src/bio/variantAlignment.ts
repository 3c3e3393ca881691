// Which base of ALT is compared with which of REF, around an insertion or deletion.

import type { Locus } from './record.ts';
import type { Range, Strand } from './sequence.ts';
import { TISSUES, type TissueTracks } from './tracks.ts';
import type { NormalVariant, Placement, Variant } from './variant.ts';

/** The scores around a variant, in the record's direction. */
export interface AlleleScores {
  /** The part of the record that `ref` covers. */
  window: Range;
  ref: TissueTracks;
  /** Along ALT's own bases, between the same ends. */
  unaligned: TissueTracks;
  /** The spelling by which the two are aligned. */
  placement: Placement;
  /** The bases that any spelling of the variant touches. */
  extent: Range;
}

export const along = (strand: Strand, track: Float32Array): Float32Array =>
  strand === '+' ? track : track.toReversed();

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

/** How many bases of a window come before the allele, along the plus strand. */
export function basesBefore(locus: Locus, window: Range, range: Range): number {
  return locus.strand === '+' ? range.start - window.start : window.end - range.end;
}

export function extentOf(locus: Locus, { range, slide }: NormalVariant): Range {
  return locus.strand === '+'
    ? { start: range.start, end: range.end + slide }
    : { start: range.start - slide, end: range.end };
}

/** The same insertion or deletion, `by` bases further along its repeat. */
function slid(locus: Locus, { variant, range }: Placement, by: number): Placement {
  if (by === 0) return { variant, range };
  const deletes = variant.ref.length > variant.alt.length;
  const unit = (deletes ? variant.ref : variant.alt).slice(1);
  const anchor = unit[(by - 1) % unit.length];
  const long = anchor + unit.slice(by % unit.length) + unit.slice(0, by % unit.length);
  const step = locus.strand === '+' ? by : -by;
  return {
    variant: {
      ...variant,
      pos: variant.pos + by,
      ref: deletes ? long : anchor,
      alt: deletes ? anchor : long,
    },
    range: { start: range.start + step, end: range.end + step },
  };
}

/** The squared difference that a site of 0.1 makes when it is counted as both lost and gained. */
const MISPLACED_SITE = 0.02;

/**
 * Where in its repeat to put an insertion or deletion. Leftmost, as Pangolin has it, unless that
 * compares a site with the other copy of itself: then wherever REF and ALT agree best.
 */
export function bestPlacement(
  locus: Locus,
  normal: NormalVariant,
  { window, ref, unaligned }: Pick<AlleleScores, 'window' | 'ref' | 'unaligned'>,
): Placement {
  const { variant, range, slide } = normal;
  if (slide === 0) return { variant, range };
  const at = basesBefore(locus, window, range);
  const span = variant.ref.length + slide;
  const inserted = variant.alt.length - variant.ref.length;
  const errors = new Float64Array(slide + 1);
  for (const tissue of TISSUES) {
    const before = along(locus.strand, ref[tissue]).subarray(at, at + span);
    const after = along(locus.strand, unaligned[tissue]).subarray(at, at + span + inserted);
    errors.forEach((_, by) => {
      const aligned = alignAlt(after, by, variant);
      for (let k = 0; k < span; k++) errors[by] += (aligned[k] - before[k]) ** 2 / TISSUES.length;
    });
  }
  const least = Math.min(...errors);
  return slid(
    locus,
    normal,
    errors.findIndex((error) => error <= least + MISPLACED_SITE),
  );
}
