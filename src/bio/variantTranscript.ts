import { sameChromosome } from './locus.ts';
import type { SequenceRecord, Transcript } from './record.ts';
import type { Range } from './sequence.ts';
import { shorten, VariantError, type Point } from './variant.ts';

const withoutVersion = (id: string): string => id.replace(/\.\d+$/, '');

/** A name without a version means any version, but two versions may be numbered differently. */
export function sameAccession(a: string, b: string): boolean {
  const [x, y] = [a, b].map((id) => id.toLowerCase());
  return x === y || withoutVersion(x) === y || x === withoutVersion(y);
}

/** The transcripts that c. or n. positions may mean, each with the index of its record. */
export function findTranscripts(
  records: readonly SequenceRecord[],
  names: readonly string[],
  numbering: 'c' | 'n',
): { record: number; transcript: Transcript }[] {
  const all = records.flatMap(({ transcripts = [] }, record) =>
    transcripts.map((transcript) => ({ record, transcript })),
  );
  if (all.length === 0) {
    throw new VariantError(
      `${numbering}. positions need a reference with exons, such as a GenBank record. ` +
        'Give the position in the sequence or the genome instead.',
    );
  }
  let found = all;
  for (const name of names) {
    const named = found.filter(({ record, transcript }) => {
      const { id, locus } = records[record];
      const known = [transcript.id, transcript.gene ?? id, id];
      return (
        known.some((each) => sameAccession(each, name)) ||
        (locus && sameChromosome(locus.chrom, name))
      );
    });
    // In NM_007294.4(BRCA1) the gene is a remark, which the annotation may not have.
    if (named.length === 0 && found.length === 1 && found !== all && !/^[A-Z]{2}_|^ENS/.test(name))
      continue;
    found = named;
    if (found.length === 0) {
      throw new VariantError(
        `The reference has no transcript or gene ${shorten(name)}. It has ${listTranscripts(all)}.`,
      );
    }
  }
  const usable = found.filter(({ transcript }) => numbering === 'n' || transcript.cds);
  if (usable.length > 0) return usable;
  throw new VariantError(`No coding sequence is annotated for ${listTranscripts(found)}. Use n.`);
}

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
  if (position === 0) throw new VariantError(`There is no ${label}: numbering starts at 1.`);
  if (!afterStop && position > end - start) {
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

/** The transcripts that a range touches, introns included. */
export function transcriptsAt({ transcripts = [] }: SequenceRecord, range: Range): Transcript[] {
  return transcripts.filter(
    ({ exons }) =>
      exons.length > 0 && exons[0].start < range.end && range.start < exons[exons.length - 1].end,
  );
}

/** The first and last base of every exon. */
export function annotatedSites(transcripts: readonly Transcript[]): Set<number> {
  return new Set(transcripts.flatMap(({ exons }) => exons.flatMap((e) => [e.start, e.end - 1])));
}
