import {
  formatLocus,
  fromGenome,
  rangeFromGenome,
  rangeToGenome,
  sameChromosome,
} from './locus.ts';
import type { Locus, SequenceRecord } from './record.ts';
import { decode, encode, reverseComplement, type Range, type Strand } from './sequence.ts';
import {
  MAX_ALLELE_LENGTH,
  shorten,
  VariantError,
  type PlacedVariant,
  type Point,
  type VariantDescription,
  type VariantRow,
} from './variant.ts';
import {
  findTranscripts,
  indexOfPoint,
  listTranscripts,
  sameAccession,
} from './variantTranscript.ts';

/** How a description's positions and alleles map onto a record. */
interface Frame extends Pick<PlacedVariant, 'record' | 'transcript'> {
  /** The strand of the record that the alleles are written on. */
  strand: Strand;
  indexOf(point: Point): number;
  /** What to check when REF is wrong. */
  advice: string;
}

const onStrand = (letters: string, strand: Strand): string =>
  decode(strand === '+' ? encode(letters) : reverseComplement(encode(letters)));

/** A record without genome coordinates is its own chromosome. */
export function locusOf({ id, sequence, locus }: SequenceRecord): Locus {
  return locus ?? { chrom: id, start: 0, end: sequence.length, strand: '+' };
}

const recordFrame = (record: number): Frame => ({
  record,
  strand: '+',
  indexOf: ({ position }) => position - 1,
  advice: 'Check the strand, and that positions count from 1 along this sequence.',
});

function genomeFrame(record: number, locus: Locus): Frame {
  return {
    record,
    strand: locus.strand,
    indexOf: ({ position }) => fromGenome(locus, position - 1),
    advice: 'Check that the variant and the reference are of one genome build (GRCh37 or GRCh38).',
  };
}

function listRecords(records: readonly SequenceRecord[]): string {
  const names = records.slice(0, 3).map(({ id, locus }) => (locus ? formatLocus(locus) : id));
  return names.join(', ') + (records.length > 3 ? ` and ${records.length - 3} more` : '');
}

function sequenceFrame(description: VariantDescription, records: readonly SequenceRecord[]): Frame {
  const { position } = description.first;
  const name = description.names.at(0);
  const alone = name === undefined && records.length === 1;
  if (alone && !description.numbering && position <= records[0].sequence.length) {
    return recordFrame(0);
  }

  const onChromosome = records.flatMap((record, index) => {
    const locus = locusOf(record);
    const named = name === undefined ? alone || record.locus : sameChromosome(locus.chrom, name);
    return named
      ? [{ index, locus, room: Math.min(position - locus.start, locus.end + 1 - position) }]
      : [];
  });
  const covering = onChromosome.filter(({ room }) => room > 0).sort((a, b) => b.room - a.room);
  if (
    name === undefined &&
    !alone &&
    new Set(covering.map(({ locus }) => locus.chrom)).size !== 1
  ) {
    throw new VariantError(
      `The reference has ${records.length} sequences: name one, as in ${records[0].id}:123A>G.`,
    );
  }
  if (covering.length > 0) {
    const { index, locus } = covering[0];
    return records[index].locus ? genomeFrame(index, locus) : recordFrame(index);
  }
  if (onChromosome.length > 0) {
    const near = onChromosome.map(({ index }) => records[index]);
    const extent = near[0].locus
      ? 'Check the genome build.'
      : `It has ${near[0].sequence.length} nt.`;
    throw new VariantError(
      `Position ${position.toLocaleString('en')} is outside ${listRecords(near)}. ${extent}`,
    );
  }

  const wanted = name ?? '';
  const byId = records.findIndex(({ id }) => sameAccession(id, wanted));
  if (byId >= 0) return recordFrame(byId);
  const hint = records.some(({ locus }) => locus)
    ? ''
    : ' For genome coordinates, give it a FASTA header such as chr17:41176312-41370000.';
  throw new VariantError(
    `The reference has no sequence ${shorten(wanted)}. It has ${listRecords(records)}.${hint}`,
  );
}

function transcriptFrame(
  { names, first, last = first }: VariantDescription,
  numbering: 'c' | 'n',
  records: readonly SequenceRecord[],
): Frame {
  const found = findTranscripts(records, names, numbering);
  const frames = found.map(({ record, transcript }) => ({
    record,
    transcript,
    strand: transcript.strand,
    indexOf: (point: Point) => indexOfPoint(transcript, numbering, point),
    advice: `Check that it is numbered by ${transcript.id}, with alleles on the gene's strand.`,
  }));
  const places = frames.map((frame) => {
    try {
      return [frame.record, frame.indexOf(first), frame.indexOf(last)].join();
    } catch (error) {
      if (error instanceof VariantError) return 'nowhere';
      throw error;
    }
  });
  if (new Set(places).size === 1) return frames[0];
  throw new VariantError(
    `The transcripts ${listTranscripts(found)} number this position differently: name one, ` +
      `as in ${found[0].transcript.id}:${numbering}.${first.position}.`,
  );
}

/** The bases of the record that a description replaces; none for an insertion. */
function rangeOf({ first, last, edit, ref }: VariantDescription, frame: Frame): Range {
  const step = frame.strand === '+' ? 1 : -1;
  const from = frame.indexOf(first);
  const span = edit === 'insert' ? 2 : (ref?.length ?? 1);
  const to = last ? frame.indexOf(last) : from + step * (span - 1);
  const length = (to - from) * step + 1;
  if (length < 1) throw new VariantError('The range ends before it starts.');
  const start = Math.min(from, to);
  if (edit === 'insert') {
    if (length === 2) return { start: start + 1, end: start + 1 };
    throw new VariantError('An insertion lies between neighbouring bases, as in 123_124insA.');
  }
  if (ref !== undefined && ref.length !== length) {
    throw new VariantError(`The range has ${length} nt, but the stated bases are ${ref.length}.`);
  }
  return { start, end: start + length };
}

function checkRef({ ref }: VariantDescription, actual: string, frame: Frame): void {
  if (ref === undefined || [...ref].every((base, i) => base === 'N' || base === actual[i])) return;
  const flipped =
    onStrand(ref, '-') === actual
      ? 'That is its reverse complement, so the alleles may be written on the other strand. '
      : '';
  throw new VariantError(
    `REF is ${shorten(ref)}, but the reference has ${shorten(actual)} there. ${flipped}${frame.advice}`,
  );
}

/**
 * The VCF form of replacing `range` of the record. An insertion or deletion moves to its leftmost
 * place and gains an anchor base, so that it scores as it would from a normalised VCF.
 */
function anchored(
  record: SequenceRecord,
  range: Range,
  bases: string,
): Omit<PlacedVariant, 'record'> {
  const locus = locusOf(record);
  const read = (start: number, end: number): string => {
    const inRecord = rangeFromGenome(locus, { start, end });
    return onStrand(record.sequence.slice(inRecord.start, inRecord.end), locus.strand);
  };
  let { start, end } = rangeToGenome(locus, range);
  let alt = onStrand(bases, locus.strand);
  if (start === end || alt === '') {
    let moved = alt || read(start, end);
    for (; start > locus.start + 1 && read(start - 1, start) === moved.at(-1); start--, end--) {
      moved = moved.slice(-1) + moved.slice(0, -1);
    }
    alt &&= moved;
    if (start > locus.start) alt = read(--start, start + 1) + alt;
    else if (end < locus.end) alt += read(end, ++end);
    else throw new VariantError('This deletes the whole sequence.');
  }
  return {
    variant: { chrom: locus.chrom, pos: start + 1, ref: read(start, end), alt },
    range: rangeFromGenome(locus, { start, end }),
  };
}

/** Finds a variant in the reference and checks its REF. Throws a `VariantError`. */
export function placeVariant(
  description: VariantDescription,
  records: readonly SequenceRecord[],
): PlacedVariant {
  if (records.length === 0) throw new VariantError('There is no reference sequence.');
  const { numbering, edit, names } = description;
  const frame =
    numbering === 'c' || numbering === 'n'
      ? transcriptFrame(description, numbering, records)
      : sequenceFrame(description, records);
  const record = records[frame.record];
  const range = rangeOf(description, frame);
  if (range.start < 0 || range.end > record.sequence.length) {
    throw new VariantError(`The variant reaches outside ${listRecords([record])}.`);
  }
  if (Math.max(range.end - range.start, description.alt.length) > MAX_ALLELE_LENGTH) {
    throw new VariantError(
      `An allele may have up to ${MAX_ALLELE_LENGTH.toLocaleString('en')} nt.`,
    );
  }

  const ref = onStrand(record.sequence.slice(range.start, range.end), frame.strand);
  checkRef(description, ref, frame);
  const { alt } = description;
  const written = {
    replace: alt,
    insert: alt,
    duplicate: ref,
    invert: onStrand(ref, '-'),
    keep: ref,
  };
  const target = edit === 'duplicate' ? { start: range.end, end: range.end } : range;
  const placed = anchored(record, target, onStrand(written[edit], frame.strand));
  // Results name the chromosome as the user did, so that they join with the input.
  if (numbering === 'g' && sameChromosome(placed.variant.chrom, names.at(0) ?? '')) {
    placed.variant.chrom = names[0];
  }
  return {
    ...placed,
    record: frame.record,
    ...(frame.transcript && { transcript: frame.transcript }),
  };
}

/** Whether the records hold the variant, with the REF that it states. */
export function fitsRecords(
  { description }: VariantRow,
  records: readonly SequenceRecord[],
): boolean {
  try {
    return description !== undefined && placeVariant(description, records).record >= 0;
  } catch (error) {
    if (error instanceof VariantError) return false;
    throw error;
  }
}
