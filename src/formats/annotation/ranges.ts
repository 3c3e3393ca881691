import type { Range } from '../../bio/sequence.ts';

/** In ascending order, with overlapping ranges made one. */
export function mergeRanges(ranges: readonly Range[]): Range[] {
  const merged: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** From the first to the last of ranges that are in order. */
export function spanOf(ranges: readonly Range[]): Range {
  return { start: ranges[0].start, end: ranges[ranges.length - 1].end };
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}
