import { locusOf, subLocus } from './locus.ts';
import type { Locus, SequenceRecord } from './record.ts';
import { decode, encode, reverseComplement, type Range } from './sequence.ts';
import { byTissue, type TissueTracks } from './tracks.ts';
import { basesBeforeGap } from './variantAlignment.ts';
import type { VariantEffect } from './variantEffect.ts';

/** The scored window of one variant, in its own coordinates and the record's direction. */
export interface VariantWindow {
  sequence: string;
  locus: Locus;
  /** Where REF lies. */
  range: Range;
  alt: {
    /** A deleted base stays as a dash, since its score of 0 counts as a loss. */
    sequence: string;
    /** For each of its bases, the position in the reference, or -1 if it is inserted. */
    alignment: Int32Array;
    /** NaN at inserted bases, whose scores are folded into the base before them. */
    score: TissueTracks;
  };
}

export function variantWindow(
  record: SequenceRecord,
  { window, alt, placement: { variant, range } }: VariantEffect,
): VariantWindow {
  const locus = locusOf(record);
  const forward = locus.strand === '+';
  const sequence = record.sequence.slice(window.start, window.end);
  const [start, end] = [range.start - window.start, range.end - window.start];

  const bases = forward ? encode(variant.alt) : reverseComplement(encode(variant.alt));
  const allele = decode(bases, sequence.includes('U') ? 'ACGUN' : 'ACGTN');
  const facing = Math.min(variant.ref.length, allele.length);
  const gap = forward ? basesBeforeGap(variant) : facing - basesBeforeGap(variant);
  const [deleted, inserted] = [variant.ref.length - facing, allele.length - facing];
  const padded = allele.slice(0, gap) + '-'.repeat(deleted) + allele.slice(gap);

  const alignment = Int32Array.from({ length: sequence.length + inserted }, (_, k) => {
    if (k < start + gap) return k;
    return k < start + gap + inserted ? -1 : k - inserted;
  });
  return {
    sequence,
    locus: subLocus(locus, window),
    range: { start, end },
    alt: {
      sequence: sequence.slice(0, start) + padded + sequence.slice(end),
      alignment,
      score: byTissue((tissue) => Float32Array.from(alignment, (at) => alt[tissue][at] ?? NaN)),
    },
  };
}
