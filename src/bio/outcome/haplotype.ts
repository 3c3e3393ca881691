import { locusOf, orientStrand } from '../locus.ts';
import type { SequenceRecord, Transcript } from '../record.ts';
import { onStrand, type Range } from '../sequence.ts';
import type { Placement } from '../variant.ts';
import { basesBeforeGap } from '../variantAlignment.ts';

const COMPLEMENT: Partial<Record<string, string>> = { A: 'T', C: 'G', G: 'C', T: 'A', U: 'A' };

/**
 * A transcript with and without a variant, turned so that transcription runs upwards. Positions are
 * REF's or ALT's, which differ only after an insertion or deletion.
 */
export class Haplotype {
  readonly transcript: Transcript;
  /** In REF. */
  readonly exons: Range[];
  readonly cds?: Range;
  /** Where the alleles start. */
  readonly start: number;
  readonly #sequence: string;
  readonly #allele: string;
  readonly #gap: number;
  /** Negative for a deletion. */
  readonly #inserted: number;

  constructor(record: SequenceRecord, transcript: Transcript, { variant, range }: Placement) {
    this.transcript = transcript;
    this.#sequence = record.sequence;
    this.exons = this.turnAll(transcript.exons);
    this.cds = transcript.cds && this.turn(transcript.cds);
    this.start = this.turn(range).start;

    const strand = orientStrand(locusOf(record), transcript.strand);
    const facing = Math.min(variant.ref.length, variant.alt.length);
    const before = basesBeforeGap(variant);
    this.#allele = onStrand(variant.alt, strand);
    this.#gap = this.start + (strand === '+' ? before : facing - before);
    this.#inserted = variant.alt.length - variant.ref.length;
  }

  /** From the record's coordinates to REF's, or back. */
  turn({ start, end }: Range): Range {
    const { length } = this.#sequence;
    return this.transcript.strand === '+'
      ? { start, end }
      : { start: length - end, end: length - start };
  }

  turnAll(ranges: readonly Range[]): Range[] {
    return ranges.map((range) => this.turn(range)).sort((a, b) => a.start - b.start);
  }

  /** N beyond the record. */
  refBase(at: number): string {
    if (this.transcript.strand === '+') return this.#sequence.charAt(at).replace('U', 'T') || 'N';
    return COMPLEMENT[this.#sequence.charAt(this.#sequence.length - 1 - at)] ?? 'N';
  }

  altBase(at: number): string {
    if (at < this.start) return this.refBase(at);
    return this.#allele.charAt(at - this.start) || this.refBase(at - this.#inserted);
  }

  /** Undefined for a deleted base. */
  toAlt(at: number): number | undefined {
    return across(at, this.#gap, this.#inserted);
  }

  /** Undefined for an inserted base. */
  toRef(at: number): number | undefined {
    return across(at, this.#gap, -this.#inserted);
  }

  /** What is left of a range of REF. Bases inserted at its edge lie outside it. */
  rangeToAlt({ start, end }: Range): Range {
    return {
      start: this.toAlt(start) ?? this.#gap,
      end: (this.toAlt(end - 1) ?? this.#gap - 1) + 1,
    };
  }

  rangeToRef({ start, end }: Range): Range {
    return {
      start: this.toRef(start) ?? this.#gap,
      end: (this.toRef(end - 1) ?? this.#gap - 1) + 1,
    };
  }

  /** The base of REF at, or else just before, a position of ALT. */
  nearestRef(at: number): number {
    return this.toRef(at) ?? this.#gap - 1;
  }
}

function across(at: number, gap: number, added: number): number | undefined {
  if (at < gap) return at;
  return at + added < gap ? undefined : at + added;
}
