import { assemblyOf, assemblyOfChromosome, isGenomic } from '../../bio/assembly.ts';
import { chromosomeKey, orientStrand, rangeFromGenome } from '../../bio/locus.ts';
import type { Locus, PlacedTranscript, SequenceRecord, Transcript } from '../../bio/record.ts';
import type { Range } from '../../bio/sequence.ts';
import { withStopCodon } from '../../bio/transcript.ts';
import { count, quote } from '../problem.ts';
import { indexTranscripts } from './search.ts';

/** The whole transcript, in the coordinates of a record that lies at `locus`. */
export function project(
  placed: PlacedTranscript,
  locus: Locus,
  record: SequenceRecord,
): Transcript {
  const {
    chrom: _chrom,
    assembly: _assembly,
    caveats: all = [],
    strand,
    exons,
    cds,
    ...names
  } = placed;
  const inRecord = (range: Range): Range => rangeFromGenome(locus, range);
  const moved = exons.map(inRecord);
  // A sequence that is no part of a genome is read as it was given.
  const caveats = all.filter((caveat) => caveat !== 'strand' || isGenomic(record));
  const transcript = {
    ...names,
    ...(caveats.length > 0 && { caveats }),
    strand: orientStrand(locus, strand),
    exons: locus.strand === '+' ? moved : moved.reverse(),
    ...(cds && { cds: inRecord(cds) }),
  };
  return withStopCodon(transcript, record.sequence);
}

/** Where to look for a record: at its locus on the genome, and then under its own id. */
function placesOf({ id, locus, sequence }: SequenceRecord): Locus[] {
  const whole = (chrom: string): Locus => ({ chrom, start: 0, end: sequence.length, strand: '+' });
  const names = [id, id.replace(/\.\d+$/, '')];
  if (!locus) return names.map(whole);
  // Ensembl names a slice after its chromosome, whose coordinates are not the record's.
  const own = names.filter((name) => chromosomeKey(name) !== chromosomeKey(locus.chrom));
  return [locus, ...own.map(whole)];
}

export const assemblyOfTranscript = ({ assembly, chrom }: PlacedTranscript): string | undefined =>
  assemblyOfChromosome(chrom) ?? assembly;

export const describeBuildClash = (annotation: string, reference: string): string =>
  `The annotation is of ${annotation}, but the reference is ${reference}. Positions differ between builds.`;

export interface Attached {
  records: SequenceRecord[];
  warnings: string[];
  /** Set, and among the warnings, if some of the annotation is of another build than its record. */
  clash?: string;
}

/** Adds to each record the transcripts that fall on it, by genome locus or by id. */
export function attachAnnotation(
  records: readonly SequenceRecord[],
  annotation: readonly PlacedTranscript[],
): Attached {
  const foundAt = indexTranscripts(annotation);
  const chromosomes = new Map(annotation.map((each) => [chromosomeKey(each.chrom), each]));
  const used = new Set<PlacedTranscript>();
  let clash: string | undefined;

  const annotated = records.map((record) => {
    const beside = chromosomes.get(chromosomeKey(placesOf(record)[0].chrom));
    const [theirs, ours] = [beside && assemblyOfTranscript(beside), assemblyOf(record)];
    if (theirs && ours && theirs !== ours) {
      clash = describeBuildClash(theirs, ours);
      return record;
    }
    const locus = placesOf(record).find((place) => foundAt(place).length > 0);
    if (!locus) return record;
    const found = foundAt(locus);
    for (const transcript of found) used.add(transcript);
    const known = new Set(record.transcripts?.map((transcript) => JSON.stringify(transcript)));
    const added = found
      .map((transcript) => project(transcript, locus, record))
      .filter((transcript) => !known.has(JSON.stringify(transcript)));
    return {
      ...record,
      ...(record.locus && theirs && { locus: { ...record.locus, assembly: theirs } }),
      transcripts: [...(record.transcripts ?? []), ...added],
    };
  });

  if (clash) return { records: annotated, warnings: [clash], clash };
  const unused = annotation.filter((transcript) => !used.has(transcript));
  if (unused.length === 0) return { records: annotated, warnings: [] };
  const advice =
    used.size > 0
      ? ''
      : " Its first column must be a record's id, or the chromosome in a record's header.";
  const warning = `The annotation has ${count(unused.length, 'transcript')} on none of the sequences, such as ${quote(unused[0].id)} on ${quote(unused[0].chrom)}.${advice}`;
  return { records: annotated, warnings: [warning] };
}
