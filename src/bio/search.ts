import { formatRange } from './format.ts';
import { rangeFromGenome, sameChromosome } from './locus.ts';
import { findMotif, firstInvalidLetter } from './motif.ts';
import type { SequenceRecord } from './record.ts';
import { parseRegion } from './region.ts';
import type { Range } from './sequence.ts';

export const MOST_MATCHES = 10_000;

/** `chr11:5,225,464-5,225,500`, perhaps with one position only, or with its strand after it. */
const ON_CHROMOSOME = /^(.+):(\d+)(?:(?:[-–—]|\.\.)(\d+))?(?:\([+-]\))?$/;

function onChromosome({ locus, sequence }: SequenceRecord, match: RegExpExecArray): Range | string {
  const [, chrom, first, last = first] = match as (string | undefined)[];
  if (!locus) return 'This record has no genome coordinates. Give positions, as in 120-340.';
  const ends = [Number(first), Number(last)];
  const range = rangeFromGenome(locus, { start: Math.min(...ends) - 1, end: Math.max(...ends) });
  const inside = range.start >= 0 && range.end <= sequence.length;
  if (inside && sameChromosome(chrom ?? '', locus.chrom)) return range;
  return `This record covers ${locus.chrom}:${formatRange(locus)}.`;
}

/** The places that a position, a range, genome coordinates or a motif names, or why there are none. */
export function findRanges(record: SequenceRecord, typed: string): Range[] | string {
  const { sequence, locus } = record;
  const text = typed.replace(/[\s,]/g, '');
  if (text === '') return 'Give positions, as in 120-340, or a motif, as in GGRAC.';
  if (!/\d/.test(text)) {
    const invalid = firstInvalidLetter(text);
    if (invalid) return `“${invalid}” is neither a base nor an ambiguity code.`;
    const found = findMotif(sequence, text, MOST_MATCHES);
    return found.length > 0 ? found : 'That motif does not occur on the strand as given.';
  }
  const named = ON_CHROMOSOME.exec(text);
  // In `120:340` the colon stands between two positions.
  const range =
    named &&
    (named.at(3) !== undefined ||
      /\D/.test(named[1]) ||
      (locus && sameChromosome(named[1], locus.chrom)))
      ? onChromosome(record, named)
      : parseRegion(
          /^\d+$/.test(text) ? `${text}-${text}` : text,
          sequence.length,
          sequence.length,
          locus,
        );
  return typeof range === 'string' ? range : [range];
}
