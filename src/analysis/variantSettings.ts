import { orientStrand } from '../bio/locus.ts';
import type { SequenceRecord, Transcript } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import { DEFAULT_DISTANCE, MAX_DISTANCE } from '../bio/variantEffect.ts';
import { locusOf } from '../bio/variantPlacement.ts';
import { annotatedSites, transcriptsAt } from '../bio/variantTranscript.ts';
import type { SpliceModel } from '../inference/models/types.ts';
import { nucleotides } from './limits.ts';

export interface VariantOptions {
  /** How far to each side of a variant its effect is looked for. */
  distance?: number;
  /** The strand of the record that the gene is on. By default the annotation or the row decides. */
  strand?: Strand;
  /** The strand to read where nothing decides; `+` if left out. */
  defaultStrand?: Strand;
  /** Leaves out gains at annotated splice sites, and losses anywhere else. */
  mask?: boolean;
}

export function distanceOf({ distance = DEFAULT_DISTANCE }: VariantOptions): number {
  if (Number.isInteger(distance) && distance >= 0 && distance <= MAX_DISTANCE) return distance;
  throw new RangeError(
    `The distance must be a whole number from 0 to ${MAX_DISTANCE}, not ${distance}.`,
  );
}

/** How the variants of one place are read. */
export interface GeneContext {
  /** Of the record. */
  strand: Strand;
  gene?: string;
  /** Present if masking was asked for and is possible. */
  sites?: ReadonlySet<number>;
  warnings: string[];
}

/** `stated` is what the variant itself says: its transcript, or the gene's strand on the genome. */
export function geneContext(
  record: SequenceRecord,
  range: Range,
  options: VariantOptions,
  stated: { transcript?: Transcript; strand?: Strand } = {},
): GeneContext {
  const locus = locusOf(record);
  const overlapping = stated.transcript ? [stated.transcript] : transcriptsAt(record, range);
  const annotated = new Set(overlapping.map((transcript) => transcript.strand));
  const listed = stated.strand && orientStrand(locus, stated.strand);
  const known = annotated.size === 1 ? overlapping[0].strand : listed;
  const strand = options.strand ?? known ?? options.defaultStrand ?? '+';
  const transcripts = overlapping.filter((transcript) => transcript.strand === strand);

  const warnings: string[] = [];
  const read = `the ${orientStrand(locus, strand) === '+' ? 'plus' : 'minus'} strand was read`;
  if (annotated.size === 2) {
    warnings.push(`Genes lie on both strands here, and only ${read}.`);
  } else if (annotated.size === 1 && transcripts.length === 0) {
    warnings.push(`The annotated gene is on the other strand, but ${read} as asked.`);
  } else if (annotated.size === 0 && locus.strand === '-' && options.strand === '-') {
    warnings.push(`The record is the genome's minus strand already, so ${read}.`);
  } else if (annotated.size === 0 && record.locus && !options.strand && !listed) {
    warnings.push(`The gene's strand is not known, so ${read}.`);
  }
  const canMask = options.mask && transcripts.length > 0;
  if (options.mask && !canMask) warnings.push('No exons are known here, so nothing is masked.');
  return {
    strand,
    gene: transcripts.at(0)?.gene ?? transcripts.at(0)?.id,
    ...(canMask && { sites: annotatedSites(transcripts) }),
    warnings,
  };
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
