import type { SequenceRecord } from './record.ts';
import { decode, encode, type Range, type Strand } from './sequence.ts';
import type { TissueTracks } from './tracks.ts';
import type { VariantRow } from './variant.ts';
import { describeAlleles } from './variantNotation.ts';

export const MAX_SCAN_LENGTH = 10_000;

/** The largest gain and loss of every substitution in a region. */
export interface Scan {
  model: { id: string; version: string };
  region: Range;
  /** The strand of the record that the model read. */
  strand: Strand;
  distance: number;
  masked: boolean;
  /** Laid out by `scanCell`. The reference base has 0; an N, or a cell that is pending, has NaN. */
  gain: TissueTracks;
  loss: TissueTracks;
  warnings: string[];
}

/** Four cells a position: A, C, G and T, as they would stand in the record. */
export function scanCell(region: Range, index: number, base: number): number {
  return 4 * (index - region.start) + base;
}

/** The variant of one cell, to be scored with this record as the only reference. */
export function substitutionRow(record: SequenceRecord, index: number, base: number): VariantRow {
  const ref = record.sequence[index];
  const alt = decode(Uint8Array.of(base), record.sequence.includes('U') ? 'ACGUN' : 'ACGTN');
  return {
    text: `${index + 1}${ref}>${alt}`,
    description: describeAlleles(undefined, index + 1, ref, alt),
  };
}

/** Each change of a base in a region, by position and then by the new base. */
export function substitutionsIn(
  { sequence }: SequenceRecord,
  { start, end }: Range,
): { index: number; base: number }[] {
  return [...encode(sequence.slice(start, end))].flatMap((ref, at) =>
    [0, 1, 2, 3].flatMap((base) => (base === ref ? [] : { index: start + at, base })),
  );
}
