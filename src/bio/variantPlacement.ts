import { locusOf, rangeFromGenome, rangeToGenome, sameChromosome } from './locus.ts';
import type { SequenceRecord } from './record.ts';
import { onStrand, type Range } from './sequence.ts';
import {
  MAX_ALLELE_LENGTH,
  shorten,
  VariantError,
  type NormalVariant,
  type PlacedVariant,
  type Placement,
  type VariantDescription,
  type VariantRow,
} from './variant.ts';
import {
  listRecords,
  sequenceFrame,
  sequenceWarnings,
  transcriptFrame,
  type Frame,
} from './variantFrame.ts';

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
export function anchored(record: SequenceRecord, range: Range, bases: string): Placement {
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

/** How far a repeat is followed, for the places that an insertion or deletion could have. */
const MAX_SLIDE = MAX_ALLELE_LENGTH;

export function normalise(record: SequenceRecord, { variant, range }: Placement): NormalVariant {
  const { ref, alt, pos } = variant;
  if (ref === alt || ref.length + alt.length === 2) return { variant, range, slide: 0 };
  const shorter = Math.min(ref.length, alt.length);
  let [head, tail] = [0, 0];
  while (tail < shorter && ref.at(-1 - tail) === alt.at(-1 - tail)) tail++;
  while (head < shorter - tail && ref[head] === alt[head]) head++;
  const locus = locusOf(record);
  const core = rangeFromGenome(locus, { start: pos - 1 + head, end: pos - 1 + ref.length - tail });
  const normal = anchored(record, core, onStrand(alt.slice(head, alt.length - tail), locus.strand));

  const alleles = [normal.variant.ref, normal.variant.alt].sort((a, b) => a.length - b.length);
  if (head + tail < shorter || alleles[0] !== alleles[1][0]) return { ...normal, slide: 0 };
  const start = rangeToGenome(locus, normal.range).end;
  const ahead = rangeFromGenome(locus, { start, end: Math.min(start + MAX_SLIDE, locus.end) });
  const next = onStrand(record.sequence.slice(ahead.start, ahead.end), locus.strand);
  const moved = alleles[1].slice(1);
  let slide = 0;
  while (slide < next.length && next[slide] === moved[slide % moved.length]) slide++;
  return { ...normal, slide };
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
  const warnings = frame.warnings ?? sequenceWarnings(description, record);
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
    ...(warnings.length > 0 && { warnings }),
  };
}

/** A row's description, with the gene and transcript of its other cells if they number it. */
export function descriptionOf({
  description,
  error,
  gene,
  transcript,
}: VariantRow): VariantDescription {
  if (!description) throw new VariantError(error ?? 'The row holds no variant.');
  if (description.numbering !== 'c' && description.numbering !== 'n') return description;
  // A cell that lists several genes does not say which one numbers the variant.
  const genes = gene && !/[,;|&]/.test(gene) ? [gene] : [];
  return {
    ...description,
    names: [...description.names, ...(transcript ? [transcript] : []), ...genes],
  };
}
