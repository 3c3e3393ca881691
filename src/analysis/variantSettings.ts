import type { SequenceRecord } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import { DEFAULT_DISTANCE, MAX_DISTANCE } from '../bio/variantEffect.ts';
import type { SpliceModel } from '../inference/models/types.ts';
import { nucleotides } from './limits.ts';

export interface VariantOptions {
  /** How far to each side of a variant its effect is looked for. */
  distance?: number;
  /** The strand of the record that the gene is on. By default the annotation or the row decides. */
  strand?: Strand;
  /** The strand to read where nothing decides, `+` if left out. A genome is read on both. */
  defaultStrand?: Strand;
  /** Leaves out gains at annotated splice sites, and losses anywhere else. */
  mask?: boolean;
  /** Passes over the variants that lie outside every annotated gene. */
  genesOnly?: boolean;
}

export function distanceOf({ distance = DEFAULT_DISTANCE }: VariantOptions): number {
  if (Number.isInteger(distance) && distance >= 0 && distance <= MAX_DISTANCE) return distance;
  throw new RangeError(
    `The distance must be a whole number from 0 to ${MAX_DISTANCE}, not ${distance}.`,
  );
}

export function flankWarnings(
  record: SequenceRecord,
  range: Range,
  { context, flank = context }: SpliceModel,
): string[] {
  if (range.start >= flank && record.sequence.length - range.end >= flank) return [];
  return [
    `The model needs ${nucleotides(flank)} to each side, and the reference ends before that. ` +
      'The missing flanks count as N.',
  ];
}
