import type { Locus, SequenceRecord } from './record.ts';
import type { Range, Strand } from './sequence.ts';

/** A record without genome coordinates is its own chromosome. */
export function locusOf({ id, sequence, locus }: SequenceRecord): Locus {
  return locus ?? { chrom: id, start: 0, end: sequence.length, strand: '+' };
}

/** The genome position of a record's base. Both are 0-based. */
export function toGenome(locus: Locus, index: number): number {
  return locus.strand === '+' ? locus.start + index : locus.end - 1 - index;
}

/** The inverse of `toGenome`. A position outside the locus gives an index outside the record. */
export function fromGenome(locus: Locus, position: number): number {
  return locus.strand === '+' ? position - locus.start : locus.end - 1 - position;
}

export function rangeToGenome(locus: Locus, { start, end }: Range): Range {
  return locus.strand === '+'
    ? { start: locus.start + start, end: locus.start + end }
    : { start: locus.end - end, end: locus.end - start };
}

export function rangeFromGenome(locus: Locus, { start, end }: Range): Range {
  return locus.strand === '+'
    ? { start: start - locus.start, end: end - locus.start }
    : { start: locus.end - end, end: locus.end - start };
}

/** A strand of the record as a strand of the genome, or the other way round. */
export function orientStrand(locus: Locus, strand: Strand): Strand {
  return locus.strand === strand ? '+' : '-';
}

/** Where a part of the record lies. */
export function subLocus(locus: Locus, range: Range): Locus {
  return { ...locus, ...rangeToGenome(locus, range) };
}

/** 1-based and inclusive, as in `chr11:5,225,464-5,227,071 (-)`. */
export function formatLocus({ chrom, start, end, strand, assembly }: Locus): string {
  const place = `${chrom}:${(start + 1).toLocaleString('en')}-${end.toLocaleString('en')} (${strand})`;
  return assembly ? `${place}, ${assembly}` : place;
}

const HUMAN_REFSEQ: Partial<Record<number, string>> = { 23: 'x', 24: 'y', 12920: 'm' };

/** One spelling for `chr17`, `17` and the human accession `NC_000017.11`. */
export function chromosomeKey(name: string): string {
  const number = Number(/^NC_(\d{6})(?:\.\d+)?$/.exec(name)?.[1]);
  if (number >= 1 && number <= 22) return String(number);
  return HUMAN_REFSEQ[number] ?? name.toLowerCase().replace(/^chr/, '').replace(/^mt$/, 'm');
}

export function sameChromosome(a: string, b: string): boolean {
  return chromosomeKey(a) === chromosomeKey(b);
}
