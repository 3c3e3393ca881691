import { sameChromosome } from './locus.ts';
import type { SequenceRecord, Transcript, TranscriptCaveat } from './record.ts';
import type { Range } from './sequence.ts';
import {
  hasId,
  idsOf,
  isOfGene,
  isTranscriptId,
  knowsGeneBy,
  sameAccession,
  withoutVersion,
} from './transcript.ts';
import { shorten, VariantError, type Point } from './variant.ts';

export interface FoundTranscript {
  /** The index of its record. */
  record: number;
  transcript: Transcript;
}

/** As in NG_005905.2(NM_007294.4), where it only says whose introns are meant. */
const isGenomicId = (name: string): boolean => /^(?:N[CGTW]_\d|LRG_\d+$|chr)/i.test(name);

function notFound(name: string, all: readonly FoundTranscript[]): VariantError {
  const other = all
    .flatMap(({ transcript }) => idsOf(transcript))
    .find((id) => withoutVersion(id) === withoutVersion(name));
  return new VariantError(
    other
      ? `The variant is on ${shorten(name)}, but the annotation has ${other}. Versions may be numbered differently.`
      : `The reference has no transcript or gene ${shorten(name)}. It has ${listTranscripts(all)}.`,
  );
}

/** The transcripts that c. or n. positions may mean. Every name must agree with them. */
export function findTranscripts(
  records: readonly SequenceRecord[],
  names: readonly string[],
  numbering: 'c' | 'n',
): FoundTranscript[] {
  const all = records.flatMap(({ transcripts = [] }, record) =>
    transcripts
      .filter(({ exons }) => exons.length > 0)
      .map((transcript) => ({ record, transcript })),
  );
  if (all.length === 0) {
    throw new VariantError(
      `${numbering}. positions need a reference with exons, such as a GenBank record. ` +
        'Give the position in the sequence or the genome instead.',
    );
  }
  const answersTo = ({ record, transcript }: FoundTranscript, name: string): boolean => {
    const { id, locus } = records[record];
    return (
      hasId(transcript, name) ||
      isOfGene(transcript, name) ||
      sameAccession(id, name) ||
      sameChromosome(locus?.chrom ?? id, name)
    );
  };
  const ids = names.filter((name) => all.some(({ transcript }) => hasId(transcript, name)));
  let found = all;
  for (const name of [...ids, ...names]) {
    const named = found.filter((each) => answersTo(each, name));
    if (named.length > 0) {
      found = named;
    } else if (
      ids.length === 0 ||
      (isTranscriptId(name) && !all.some((each) => answersTo(each, name)))
    ) {
      throw notFound(name, all);
    } else if (
      isTranscriptId(name) ||
      (!isGenomicId(name) && knowsGeneBy(found[0].transcript, name))
    ) {
      const { id, gene } = found[0].transcript;
      throw new VariantError(
        `The variant names both ${shorten(name)} and ${id}${gene ? `, a transcript of ${gene}` : ''}.`,
      );
    }
  }
  const usable = found.filter(({ transcript }) => numbering === 'n' || transcript.cds);
  if (usable.length > 0) return usable;
  throw new VariantError(`No coding sequence is annotated for ${listTranscripts(found)}. Use n.`);
}

const CAVEATS: Record<TranscriptCaveat, string> = {
  start: 'The annotation lacks the 5′ end of',
  end: 'The annotation lacks the 3′ end of',
  cdsStart: 'The annotation lacks the start codon of',
  cdsEnd: 'The annotation lacks the stop codon of',
  gapped: 'There are gaps in the genome alignment of',
  unread: 'Some rows could not be read in the annotation of',
  strand: 'The annotation gives no strand for',
};

export function listTranscripts(found: readonly { transcript: Transcript }[]): string {
  const ids = found.map(({ transcript }) => transcript.id);
  return ids.slice(0, 5).join(', ') + (ids.length > 5 ? ` and ${ids.length - 5} more` : '');
}

/** The index in the record of a c. or n. position. */
export function indexOfPoint(transcript: Transcript, numbering: 'c' | 'n', point: Point): number {
  // Mirrored on the minus strand, so that transcription always runs upwards.
  const forward = transcript.strand === '+';
  const orient = ({ start, end }: Range): Range =>
    forward ? { start, end } : { start: 1 - end, end: 1 - start };
  const exons = transcript.exons.map(orient).sort((a, b) => a.start - b.start);
  const splicedBefore = (at: number): number =>
    exons.reduce((sum, { start, end }) => sum + Math.max(Math.min(at, end) - start, 0), 0);

  const origin = numbering === 'c' && transcript.cds ? orient(transcript.cds) : undefined;
  const [start, end] = [origin?.start ?? -Infinity, origin?.end ?? Infinity].map(splicedBefore);
  const { position, afterStop, intronic = 0 } = point;
  const label = `${numbering}.${afterStop ? '*' : ''}${position}`;
  const need = (caveat: TranscriptCaveat): void => {
    if (!transcript.caveats?.includes(caveat)) return;
    throw new VariantError(
      `${CAVEATS[caveat]} ${transcript.id}, so ${label} cannot be placed. Give the genome position.`,
    );
  };
  need('strand');
  need('unread');
  need('gapped');
  need(numbering === 'n' ? 'start' : afterStop ? 'cdsEnd' : 'cdsStart');
  if (position === 0) throw new VariantError(`There is no ${label}: numbering starts at 1.`);
  if (!afterStop && position > end - start) {
    need(numbering === 'n' ? 'end' : 'cdsEnd');
    throw new VariantError(
      `${label} is past the end of ${transcript.id}, which is ${numbering}.${end - start}.`,
    );
  }

  let rest = (afterStop ? end : start) + (position > 0 ? position - 1 : position);
  let exon = 0;
  for (; exon < exons.length - 1 && rest >= exons[exon].end - exons[exon].start; exon++) {
    rest -= exons[exon].end - exons[exon].start;
  }
  const at = exons[exon].start + rest;
  if (at < exons[0].start) need('start');
  if (at >= exons[exons.length - 1].end) need('end');
  if (intronic !== 0) {
    const [edge, side] =
      intronic > 0 ? [exons[exon].end - 1, 'last'] : [exons[exon].start, 'first'];
    if (at !== edge) {
      throw new VariantError(
        `${label} is not the ${side} base of an exon in ${transcript.id}. Check the transcript.`,
      );
    }
    const next = exons[exon + Math.sign(intronic)] as Range | undefined;
    if (next && (intronic > 0 ? at + intronic >= next.start : at + intronic < next.end)) {
      throw new VariantError(
        `The intron beside ${label} is shorter than ${Math.abs(intronic)} nt.`,
      );
    }
  }
  return forward ? at + intronic : 0 - (at + intronic);
}
