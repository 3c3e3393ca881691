import { locusOf, orientStrand } from '../bio/locus.ts';
import type { SequenceRecord } from '../bio/record.ts';
import { encode, reverseComplement, type Range, type Strand } from '../bio/sequence.ts';
import { byTissue, type TissueTracks } from '../bio/tracks.ts';
import type { NormalVariant, Placement } from '../bio/variant.ts';
import {
  alignAlt,
  along,
  basesBefore,
  bestPlacement,
  extentOf,
  type AlleleScores,
} from '../bio/variantAlignment.ts';
import { effectOf, type VariantEffect } from '../bio/variantEffect.ts';
import { normalise } from '../bio/variantPlacement.ts';
import type { SpliceModel } from './models/types.ts';
import { meanTracks, openEditor, replaced } from './spliceEdits.ts';
import type { Task } from './task.ts';
import { widen } from './windows.ts';

export interface Neighbourhood {
  record: SequenceRecord;
  /** The strand of the record that the gene is on. */
  strand: Strand;
  /** Holds the REF allele of every variant to come, with any repeat that it lies in. */
  span: Range;
  /** Those alleles, if they are known. */
  ranges?: readonly Range[];
  /** The furthest that any of them is to be scored. */
  distance: number;
}

export interface AlignedScores extends AlleleScores {
  /** At the reference's positions: see `alignAlt`. */
  alt: TissueTracks;
}

export type AllelePredictor = (
  normal: NormalVariant,
  distance: number,
  task: Task,
) => Promise<AlignedScores>;

/** Runs the reference once, for all the variants of a neighbourhood. */
export async function openAllelePredictor(
  model: SpliceModel,
  { record, strand, span, ranges, distance: furthest }: Neighbourhood,
  task: Task,
): Promise<AllelePredictor> {
  const { length } = record.sequence;
  const locus = locusOf(record);
  const geneStrand = orientStrand(locus, strand);
  const region = widen(span, furthest, length);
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

  return async (normal, distance, variantTask) => {
    const extent = extentOf(locus, normal);
    const window = widen(extent, distance, length);
    const [outer, inner] = [inSense(window), inSense(normal.range)];
    const allele = encode(normal.variant.alt);
    const [replacement] = replaced(
      sense.subarray(outer.start, outer.end),
      { start: inner.start - outer.start, end: inner.end - outer.start },
      geneStrand === '+' ? allele : reverseComplement(allele),
    );
    const members = await editor.predict(outer, replacement, variantTask);
    const ref = byTissue((tissue) =>
      reference[tissue].slice(window.start - region.start, window.end - region.start),
    );
    const mean = meanTracks(members);
    const unaligned = byTissue((tissue) => along(strand, mean[tissue]));
    const placement = bestPlacement(locus, normal, { window, ref, unaligned });

    // Each member is aligned before they are averaged, since a maximum and a mean do not commute.
    const before = basesBefore(locus, window, placement.range);
    const align = (member: TissueTracks): TissueTracks =>
      byTissue((tissue) =>
        along(locus.strand, alignAlt(along(geneStrand, member[tissue]), before, placement.variant)),
      );
    return { window, extent, placement, ref, unaligned, alt: meanTracks(members.map(align)) };
  };
}

/** `sites` are the annotated bases of the record, if the effect is to be masked. */
export type SubstitutionScorer = (
  substitution: Placement,
  sites: ReadonlySet<number> | undefined,
  task: Task,
) => Promise<VariantEffect>;

/** For gains and losses alone, of the many substitutions in a neighbourhood. */
export async function openVariantScorer(
  model: SpliceModel,
  neighbourhood: Neighbourhood,
  task: Task,
): Promise<SubstitutionScorer> {
  const { record, distance } = neighbourhood;
  const predict = await openAllelePredictor(model, neighbourhood, task);
  return async (placed, sites, variantTask) => {
    const scores = await predict(normalise(record, placed), distance, variantTask);
    return effectOf({ ...scores, variant: placed.variant, locus: locusOf(record), sites });
  };
}
