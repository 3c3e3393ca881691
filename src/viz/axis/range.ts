import type { Range } from '../../bio/sequence.ts';

/** The fewest bases that zooming in shows. */
export const MIN_SPAN = 10;

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function spanOf({ start, end }: Range): number {
  return end - start;
}

export function contains({ start, end }: Range, position: number): boolean {
  return position >= start && position < end;
}

export function sameRange(a: Range, b: Range): boolean {
  return a.start === b.start && a.end === b.end;
}

/** The nearest range of whole bases that lies in the sequence and is not too short to show. */
export function fitRange(start: number, span: number, length: number): Range {
  const whole = Math.min(Math.max(Math.round(span), MIN_SPAN), length);
  const first = clamp(Math.round(start + (span - whole) / 2), 0, length - whole);
  return { start: first, end: first + whole };
}

export function rangeAround(position: number, span: number, length: number): Range {
  return fitRange(position - Math.floor(span / 2), span, length);
}

/** Both bases included, in either order. */
export function rangeBetween(a: number, b: number): Range {
  return { start: Math.min(a, b), end: Math.max(a, b) + 1 };
}

export function panRange(range: Range, bases: number, length: number): Range {
  return fitRange(range.start + bases, spanOf(range), length);
}

/** A factor above 1 zooms in. The anchor keeps its place on the screen. */
export function zoomRange(
  range: Range,
  factor: number,
  length: number,
  anchor = (range.start + range.end) / 2,
): Range {
  const span = Math.max(spanOf(range) / factor, MIN_SPAN);
  return fitRange(anchor - ((anchor - range.start) * span) / spanOf(range), span, length);
}

/** Pans no further than it takes to show the position. */
export function reveal(range: Range, position: number, length: number): Range {
  return panRange(range, position - clamp(position, range.start, range.end - 1), length);
}
