import { orientStrand } from '../bio/locus.ts';
import type { SequenceRecord } from '../bio/record.ts';
import { encode, reverseComplement, type Range, type Strand } from '../bio/sequence.ts';
import { byTissue, type TissueTracks } from '../bio/tracks.ts';
import type { PlacedVariant } from '../bio/variant.ts';
import { alignAlt, effectOf, type VariantEffect } from '../bio/variantEffect.ts';
import { locusOf } from '../bio/variantPlacement.ts';
import type { SpliceModel } from './models/types.ts';
import { meanTracks, openEditor, replaced } from './spliceEdits.ts';
import type { Task } from './task.ts';
import { widen } from './windows.ts';

export interface Neighbourhood {
  record: SequenceRecord;
  /** The strand of the record that the gene is on. */
  strand: Strand;
  /** Holds the REF allele of every variant to come. */
  span: Range;
  /** Those alleles, if they are known. */
  ranges?: readonly Range[];
  distance: number;
}

/** `sites` are the annotated bases of the record, if the effect is to be masked. */
export type VariantScorer = (
  placed: Pick<PlacedVariant, 'variant' | 'range'>,
  sites: ReadonlySet<number> | undefined,
  task: Task,
) => Promise<VariantEffect>;

const along = (strand: Strand, track: Float32Array): Float32Array =>
  strand === '+' ? track : track.toReversed();

/** Runs the reference once, for all the variants of a neighbourhood. */
export async function openVariantScorer(
  model: SpliceModel,
  { record, strand, span, ranges, distance }: Neighbourhood,
  task: Task,
): Promise<VariantScorer> {
  const { length } = record.sequence;
  const locus = locusOf(record);
  const geneStrand = orientStrand(locus, strand);
  const region = widen(span, distance, length);
  // The record may be a whole chromosome, of which the model reads only this.
  const excerpt = widen(region, model.context, length);
  const given = encode(record.sequence.slice(excerpt.start, excerpt.end));
  const sense = strand === '+' ? given : reverseComplement(given);
  const inSense = ({ start, end }: Range): Range =>
    strand === '+'
      ? { start: start - excerpt.start, end: end - excerpt.start }
      : { start: excerpt.end - end, end: excerpt.end - start };

  const editor = await openEditor(model, sense, inSense(region), task, ranges?.map(inSense));
  const reference = byTissue((tissue) => along(strand, editor.reference[tissue]));

  return async ({ variant, range }, sites, variantTask) => {
    const window = widen(range, distance, length);
    const [outer, inner] = [inSense(window), inSense(range)];
    const allele = encode(variant.alt);
    const [replacement] = replaced(
      sense.subarray(outer.start, outer.end),
      { start: inner.start - outer.start, end: inner.end - outer.start },
      geneStrand === '+' ? allele : reverseComplement(allele),
    );
    const members = await editor.predict(outer, replacement, variantTask);

    // Each member is aligned before they are averaged, since a maximum and a mean do not commute.
    const before = locus.strand === '+' ? range.start - window.start : window.end - range.end;
    const align = (member: TissueTracks): TissueTracks =>
      byTissue((tissue) =>
        along(locus.strand, alignAlt(along(geneStrand, member[tissue]), before, variant)),
      );
    const ref = byTissue((tissue) =>
      reference[tissue].slice(window.start - region.start, window.end - region.start),
    );
    return effectOf({ variant, locus, sites, window, ref, alt: meanTracks(members.map(align)) });
  };
}
