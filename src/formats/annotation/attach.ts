import { chromosomeKey, orientStrand, rangeFromGenome } from '../../bio/locus.ts';
import type { Locus, PlacedTranscript, SequenceRecord, Transcript } from '../../bio/record.ts';
import type { Range } from '../../bio/sequence.ts';
import { count, quote } from '../problem.ts';
import { overlaps, spanOf } from './ranges.ts';
import { indexTranscripts } from './search.ts';

/** The part of a transcript that lies in a locus, in the coordinates of the record there. */
function project({ id, gene, strand, exons, cds }: PlacedTranscript, locus: Locus): Transcript {
  const inside = ({ start, end }: Range): Range =>
    rangeFromGenome(locus, { start: Math.max(start, locus.start), end: Math.min(end, locus.end) });
  const kept = exons.filter((exon) => overlaps(exon, locus)).map(inside);
  return {
    id,
    ...(gene && { gene }),
    strand: orientStrand(locus, strand),
    exons: locus.strand === '+' ? kept : kept.reverse(),
    ...(cds && overlaps(cds, locus) && { cds: inside(cds) }),
  };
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

/** Adds to each record the transcripts that fall on it, by genome locus or by id. */
export function attachAnnotation(
  records: readonly SequenceRecord[],
  annotation: readonly PlacedTranscript[],
): { records: SequenceRecord[]; warnings: string[] } {
  const foundAt = indexTranscripts(annotation);

  const used = new Set<PlacedTranscript>();
  const annotated = records.map((record) => {
    const locus = placesOf(record).find((place) => foundAt(place).length > 0);
    if (!locus) return record;
    const found = foundAt(locus);
    for (const transcript of found) used.add(transcript);
    const known = new Set(record.transcripts?.map((transcript) => JSON.stringify(transcript)));
    const added = found.filter(
      (transcript) => !known.has(JSON.stringify(project(transcript, locus))),
    );
    const cut = added
      .map(({ exons }) => spanOf(exons))
      .filter(({ start, end }) => start < locus.start || end > locus.end);
    const note = `The sequence holds only a part of ${count(cut.length, 'annotated transcript')}.`;
    return {
      ...record,
      transcripts: [
        ...(record.transcripts ?? []),
        ...added.map((transcript) => project(transcript, locus)),
      ],
      warnings: cut.length > 0 ? [...record.warnings, note] : record.warnings,
    };
  });

  const unused = annotation.filter((transcript) => !used.has(transcript));
  if (unused.length === 0) return { records: annotated, warnings: [] };
  const advice =
    used.size > 0
      ? ''
      : " Its first column must be a record's id, or the chromosome in a record's header.";
  const warning = `The annotation has ${count(unused.length, 'transcript')} on none of the sequences, such as ${quote(unused[0].id)} on ${quote(unused[0].chrom)}.${advice}`;
  return { records: annotated, warnings: [warning] };
}
