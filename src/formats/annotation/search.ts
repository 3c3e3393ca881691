import { chromosomeKey } from '../../bio/locus.ts';
import type { Locus, PlacedTranscript } from '../../bio/record.ts';
import { overlaps, spanOf } from './ranges.ts';

interface Entry {
  /** The transcript's place in the file. */
  index: number;
  start: number;
  /** The furthest end of this transcript and of all that start before it. */
  reach: number;
}

/** Gives a search for the transcripts that reach into a locus, in the order of the file. */
export function indexTranscripts(
  annotation: readonly PlacedTranscript[],
): (locus: Locus) => PlacedTranscript[] {
  const chromosomes = new Map<string, Entry[]>();
  annotation.forEach(({ chrom, exons }, index) => {
    const { start, end } = spanOf(exons);
    const key = chromosomeKey(chrom);
    const entries = chromosomes.get(key) ?? [];
    entries.push({ index, start, reach: end });
    chromosomes.set(key, entries);
  });
  for (const entries of chromosomes.values()) {
    entries.sort((a, b) => a.start - b.start);
    for (let k = 1; k < entries.length; k++) {
      entries[k].reach = Math.max(entries[k].reach, entries[k - 1].reach);
    }
  }

  return (locus) => {
    const entries = chromosomes.get(chromosomeKey(locus.chrom)) ?? [];
    let [low, high] = [0, entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (entries[middle].reach <= locus.start) low = middle + 1;
      else high = middle;
    }
    const found: number[] = [];
    for (let k = low; k < entries.length && entries[k].start < locus.end; k++) {
      const { index } = entries[k];
      if (overlaps(spanOf(annotation[index].exons), locus)) found.push(index);
    }
    return found.sort((a, b) => a - b).map((index) => annotation[index]);
  };
}
