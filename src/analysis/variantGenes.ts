// Which genes a variant is scored for, and on which strands.

import { isGenomic, isSpliced } from '../bio/assembly.ts';
import { locusOf, orientStrand } from '../bio/locus.ts';
import type { SequenceRecord, Transcript } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import {
  annotatedSites,
  defaultTranscript,
  fitsSequence,
  geneKey,
  geneName,
  genesAt,
  hasId,
  isOfGene,
  isTranscriptId,
  knowsGeneBy,
  touches,
} from '../bio/transcript.ts';
import { shorten, type VariantRow } from '../bio/variant.ts';
import type { VariantOptions } from './variantSettings.ts';

export interface Target {
  /** Of the record. */
  strand: Strand;
  transcript?: Transcript;
}

export interface GeneContext {
  /** For each gene, its strand, or both if that is not known. A place with no gene has one entry. */
  genes: Target[][];
  /** Whether the input names the first of them. */
  named: boolean;
  warnings: string[];
}

/** What the input says of a variant: the transcript that numbered it, and its row's other cells. */
export interface Stated {
  transcript?: Transcript;
  row?: VariantRow;
}

/** Tools such as VEP name a gene for variants up to this far from it. */
export const NEAR_GENE = 5000;

const SPLICED =
  'The reference is a spliced mRNA. It has no introns, so a change to splicing cannot be seen in ' +
  'it: use the gene’s genomic sequence.';

const STRAND_NAMES = { '+': 'plus', '-': 'minus' };
const opposite = (strand: Strand): Strand => (strand === '+' ? '-' : '+');

export const strandName = (record: SequenceRecord, strand: Strand): string =>
  `the ${STRAND_NAMES[orientStrand(locusOf(record), strand)]} strand`;

/** The transcript that a row names, and a warning for each name that is not found here. */
function namedTranscript(
  record: SequenceRecord,
  range: Range,
  row?: VariantRow,
): { transcript?: Transcript; warnings: string[] } {
  const near = (record.transcripts ?? []).filter((each) => touches(each, range, NEAR_GENE));
  const cells = [row?.transcript, row?.gene, ...(row?.description?.names.slice(1) ?? [])];
  const warnings: string[] = [];
  let found: Transcript[] | undefined;
  for (const cell of cells) {
    if (!cell || !record.transcripts) continue;
    if (near.length === 0) {
      warnings.push(`The input names ${shorten(cell)}, but the annotation has no gene here.`);
      continue;
    }
    const names = cell.split(/\s*[,;|&]\s*/);
    const among = found ?? near;
    const named = among.filter((each) =>
      names.some((name) => hasId(each, name) || isOfGene(each, name)),
    );
    if (named.length > 0) found = named;
    else if (isTranscriptId(names[0]) || among.some((each) => knowsGeneBy(each, names[0]))) {
      const there = defaultTranscript(among);
      warnings.push(
        `The input names ${shorten(cell)}, but the annotation has ${geneName(there)} (${there.id}) here.`,
      );
    }
  }
  const touching = found?.filter((each) => touches(each, range)) ?? [];
  return {
    transcript: found && defaultTranscript(touching.length > 0 ? touching : found),
    warnings,
  };
}

function targetsOf(transcript: Transcript, strand?: Strand): Target[] {
  if (!transcript.caveats?.includes('strand')) {
    return transcript.strand === (strand ?? transcript.strand)
      ? [{ strand: transcript.strand, transcript }]
      : [];
  }
  const strands = strand ? [strand] : [transcript.strand, opposite(transcript.strand)];
  return strands.map((each) => ({ strand: each, transcript: { ...transcript, strand: each } }));
}

function withoutGene(record: SequenceRecord, options: VariantOptions, listed?: Strand): Target[] {
  const strand = options.strand ?? listed ?? options.defaultStrand ?? '+';
  const known = options.strand !== undefined || listed !== undefined || !isGenomic(record);
  return known ? [{ strand }] : [{ strand }, { strand: opposite(strand) }];
}

export function geneContext(
  record: SequenceRecord,
  range: Range,
  options: VariantOptions,
  stated: Stated = {},
): GeneContext {
  const locus = locusOf(record);
  const { transcript: named, warnings } = stated.transcript
    ? { transcript: stated.transcript, warnings: [] }
    : namedTranscript(record, range, stated.row);
  const others = genesAt(record, range).filter(
    (each) => !named || geneKey(each) !== geneKey(named),
  );
  const transcripts = named ? [named, ...others] : others;
  const listed = stated.row?.strand && orientStrand(locus, stated.row.strand);
  const genes = transcripts
    .map((each) =>
      targetsOf(each, options.strand ?? (each.caveats?.includes('strand') ? listed : undefined)),
    )
    .filter((targets) => targets.length > 0);

  if (options.strand && genes.length < transcripts.length) {
    const which = genes.length === 0 ? 'The' : 'An';
    warnings.push(
      `${which} annotated gene is on the other strand, but ${strandName(record, options.strand)} was read as asked.`,
    );
  } else if (transcripts.length === 0 && locus.strand === '-' && options.strand === '-') {
    warnings.push(
      `The record is the genome's minus strand already, so ${strandName(record, '-')} was read.`,
    );
  }
  const onListed = genes.filter(([{ strand }]) => strand === listed);
  if (listed && !options.strand && genes.length > 0 && onListed.length === 0) {
    warnings.push(
      `The input gives ${strandName(record, listed)}, but the annotated gene is on the other, which was read.`,
    );
  }
  if (options.mask && genes.length === 0)
    warnings.push('No exons are known here, so nothing is masked.');
  if (isSpliced(record)) warnings.push(SPLICED);
  for (const targets of genes) {
    if (targets.some(({ transcript }) => !transcript || fitsSequence(transcript, record))) continue;
    warnings.push(
      `Most introns of ${targets[0].transcript?.id} lack GT and AG in this reference. Check that it and the annotation are of one genome build.`,
    );
  }

  if (genes.length === 0)
    return { genes: [withoutGene(record, options, listed)], named: false, warnings };
  if (named && genes[0][0].transcript?.id === named.id) return { genes, named: true, warnings };
  if (onListed.length !== 1) return { genes, named: false, warnings };
  return {
    genes: [onListed[0], ...genes.filter((gene) => gene !== onListed[0])],
    named: true,
    warnings,
  };
}

/** A scan reads one strand. `sites` are present if masking was asked for and is possible. */
export function regionContext(
  record: SequenceRecord,
  region: Range,
  options: VariantOptions,
): { strand: Strand; sites?: ReadonlySet<number>; warnings: string[] } {
  const { genes, warnings } = geneContext(record, region, options);
  const targets = genes.flat();
  const both = new Set(targets.map(({ strand }) => strand)).size > 1;
  const strand = both ? (options.defaultStrand ?? '+') : targets[0].strand;
  if (both) {
    const read = `${strandName(record, strand)} was read`;
    const unknown = genes.some((gene) => gene.length > 1);
    warnings.push(
      unknown
        ? `The gene's strand is not known, so ${read}.`
        : `Genes lie on both strands here, and only ${read}.`,
    );
  }
  const transcripts = targets.flatMap((each) => (each.strand === strand && each.transcript) || []);
  const masks = options.mask && transcripts.length > 0;
  return { strand, ...(masks && { sites: annotatedSites(transcripts) }), warnings };
}
