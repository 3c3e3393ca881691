import type { Range } from '../bio/sequence.ts';

export interface Window {
  /** The positions whose values this window supplies. These tile the sequence. */
  keep: Range;
  /** `keep` with its margins, as far as the sequence goes. */
  read: Range;
}

/** Cuts a sequence into equal windows that each keep at most `size` positions. */
export function windowsOf(length: number, size: number, margin = 0): Window[] {
  const count = Math.ceil(length / size);
  return Array.from({ length: count }, (_, index) => {
    const [start, end] = [index, index + 1].map((k) => Math.floor((k * length) / count));
    return { keep: { start, end }, read: widen({ start, end }, margin, length) };
  });
}

export function widen({ start, end }: Range, margin: number, length: number): Range {
  return { start: Math.max(start - margin, 0), end: Math.min(end + margin, length) };
}
