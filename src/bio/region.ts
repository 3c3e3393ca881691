import { formatCount, formatRange } from './format.ts';
import { rangeFromGenome, subLocus } from './locus.ts';
import type { Structure } from './pairs.ts';
import type { Locus, SequenceRecord, Transcript } from './record.ts';
import type { Range } from './sequence.ts';
import type { Reactivity } from './tracks.ts';

/** A part of a record as a record of its own, named for where it came from. */
export function sliceRecord(record: SequenceRecord, range: Range): SequenceRecord {
  const { start, end } = range;
  const transcripts = transcriptsOver(record, range);
  return {
    id: `${record.id}_${start + 1}-${end}`,
    sequence: record.sequence.slice(start, end),
    warnings: [],
    ...(record.locus && { locus: subLocus(record.locus, range) }),
    ...(transcripts.length > 0 && { transcripts }),
    ...(record.spliced && { spliced: true }),
  };
}

/** The transcripts that reach into a range, whole, with positions counted from its start. */
export function transcriptsOver({ transcripts = [] }: SequenceRecord, range: Range): Transcript[] {
  const shift = ({ start, end }: Range): Range => ({
    start: start - range.start,
    end: end - range.start,
  });
  return transcripts
    .filter(
      ({ exons }) =>
        exons.some(({ start }) => start < range.end) && exons.some(({ end }) => end > range.start),
    )
    .map(({ exons, cds, ...names }) => ({
      ...names,
      exons: exons.map(shift),
      ...(cds && { cds: shift(cds) }),
    }));
}

const parts = new WeakMap<SequenceRecord, Map<string, SequenceRecord>>();

/** The record, or a region of it. The same region gives the same object, as a job's key needs. */
export function partOf(record: SequenceRecord, region: Range | null): SequenceRecord {
  if (!region) return record;
  const known = parts.get(record) ?? new Map<string, SequenceRecord>();
  const key = `${region.start}-${region.end}`;
  const part = known.get(key) ?? sliceRecord(record, region);
  parts.set(record, known.set(key, part));
  return part;
}

/** A region's reactivity on the whole record's axis, with no data elsewhere. */
export function placeReactivity(
  value: Reactivity,
  region: Range | null,
  length: number,
): Reactivity {
  if (!region) return value;
  const place = (part: Float32Array): Float32Array => {
    const whole = new Float32Array(length).fill(NaN);
    whole.set(part, region.start);
    return whole;
  };
  return { '2A3': place(value['2A3']), DMS: place(value.DMS) };
}

/** A region's structure on the whole record's axis. */
export function placeStructure(value: Structure, region: Range | null): Structure {
  if (!region) return value;
  const shift = (position: number): number => position + region.start;
  const { i, j, p } = value.probabilities;
  return {
    pairs: value.pairs.map((pair) => ({ ...pair, i: shift(pair.i), j: shift(pair.j) })),
    probabilities: { i: i.map(shift), j: j.map(shift), p },
  };
}

/**
 * Reads 1-based, inclusive positions such as `1,200-1,900`, or says what is wrong with them.
 * Numbers beyond the record's length may be genome coordinates, in either order.
 */
export function parseRegion(
  text: string,
  length: number,
  limit = length,
  locus?: Locus,
): Range | string {
  const match = /^(\d+)(?:[-–—:]|\.\.|to)(\d+)$/.exec(text.replace(/[\s,]/g, ''));
  if (!match) return 'Give the first and last position, as in 120-340.';
  const [first, last] = [Number(match[1]), Number(match[2])];
  const typed = { start: Math.min(first, last) - 1, end: Math.max(first, last) };
  const onGenome = locus && typed.start >= length;
  if (first > last && !onGenome) return 'The first position must not come after the last.';
  const region = onGenome ? rangeFromGenome(locus, typed) : typed;
  if (region.start < 0 || region.end > length) return describePositions(length, locus);
  const span = region.end - region.start;
  if (span > limit)
    return `That is ${formatCount(span)} nt, and the limit is ${formatCount(limit)}.`;
  return region;
}

export function describePositions(length: number, locus?: Locus): string {
  const genome =
    locus && locus.start >= length ? `, or ${formatRange(locus)} on ${locus.chrom}` : '';
  return `Positions run from 1 to ${formatCount(length)}${genome}.`;
}
