// The choices that a looked-up record offers. They need no request.
import type { SequenceRecord, Transcript } from '../bio/record.ts';
import { decode, encode, reverseComplement } from '../bio/sequence.ts';
import { LookupError } from './errors.ts';

/** The record with this transcript as the only one of its gene. */
export function withTranscript(record: SequenceRecord, chosen: Transcript): SequenceRecord {
  const others = record.transcripts?.filter(({ gene }) => gene !== chosen.gene) ?? [];
  return { ...record, transcripts: [chosen, ...others] };
}

/** Whether the record holds all of the transcript's exons. */
export function holdsWhole({ sequence }: SequenceRecord, { exons }: Transcript): boolean {
  return exons.every(({ start, end }) => start >= 0 && end <= sequence.length);
}

/**
 * Marks a coding sequence that runs off an end of its transcript, as many of Ensembl's do. The
 * service does not say so, and c. positions counted from there would be wrong.
 */
export function withCaveats(record: SequenceRecord, transcript: Transcript): Transcript {
  const { cds, exons, strand, aliases } = transcript;
  // MANE transcripts are whole, and mitochondria have other start and stop codons.
  if (!cds || aliases || record.locus?.chrom === 'MT') return transcript;
  const ends = [cds.start === exons[0].start, cds.end === exons[exons.length - 1].end];
  const [atStart, atEnd] = strand === '+' ? ends : ends.toReversed();
  if (!atStart && !atEnd) return transcript;
  const rna = holdsWhole(record, transcript) ? matureRna(record, transcript).sequence : '';
  const caveats = [
    ...(atStart && !rna.startsWith('AUG') ? (['start', 'cdsStart'] as const) : []),
    ...(atEnd && !/U(?:A[AG]|GA)$/.test(rna) ? (['end', 'cdsEnd'] as const) : []),
  ];
  return caveats.length > 0 ? { ...transcript, caveats } : transcript;
}

/** The transcript's exons, joined, from 5' to 3'. */
export function matureRna(record: SequenceRecord, transcript: Transcript): SequenceRecord {
  const { id, gene, strand, exons, cds } = transcript;
  if (!holdsWhole(record, transcript)) {
    throw new LookupError('name', `The sequence holds only a part of ${id}. Look up its gene.`);
  }
  const bases = encode(exons.map(({ start, end }) => record.sequence.slice(start, end)).join(''));
  const { length } = bases;
  const spliced = (position: number): number => {
    const before = exons.reduce(
      (sum, { start, end }) => sum + Math.max(Math.min(position, end) - start, 0),
      0,
    );
    return strand === '+' ? before : length - before;
  };
  const ends = cds && [cds.start, cds.end].map(spliced);
  return {
    id,
    description: [gene, 'mature RNA', record.locus?.assembly].filter(Boolean).join(' '),
    sequence: decode(strand === '+' ? bases : reverseComplement(bases), 'ACGUN'),
    warnings: record.warnings,
    spliced: true,
    transcripts: [
      {
        ...transcript,
        strand: '+',
        exons: [{ start: 0, end: length }],
        ...(ends && { cds: { start: Math.min(...ends), end: Math.max(...ends) } }),
      },
    ],
  };
}
