import { runsOf } from './runs.ts';

const MASK = /<mask>|\[mask\]/gi;

/** Reads 1-based positions and ranges such as `12, 34-36`, or says what is wrong with them. */
export function parsePositions(text: string, length: number): number[] | string {
  const positions = new Set<number>();
  const items = text.replace(/\s*(?:[-–—]|\.\.)\s*/g, '-').split(/[\s,;]+/);
  for (const item of items.filter(Boolean)) {
    const match = /^(\d+)(?:-(\d+))?$/.exec(item);
    if (!match) return `“${item}” is no position. Write them as in 12, 34-36.`;
    const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
    if (first > last) return `In ${item}, the first position comes after the last.`;
    if (first < 1 || last > length) return `Positions run from 1 to ${length}, so not to ${item}.`;
    for (let at = first - 1; at < last; at++) positions.add(at);
  }
  return [...positions].sort((a, b) => a - b);
}

/** The inverse of `parsePositions`, for positions in ascending order. */
export function formatPositions(positions: readonly number[]): string {
  return runsOf(positions)
    .map(({ start, end }) => (end - start > 1 ? `${start + 1}-${end}` : end))
    .join(', ');
}

/** A sequence with `<mask>` for some bases, which become N. Undefined if the text is not one. */
export function parseMasked(text: string): { sequence: string; masked: number[] } | undefined {
  const marked = text.replace(MASK, '\0').replace(/\s+/g, '').toUpperCase();
  const masked = marked.split('').flatMap((letter, at) => (letter === '\0' ? [at] : []));
  const sequence = marked.replaceAll('\0', 'N');
  return masked.length > 0 && /^[ACGTUN]+$/.test(sequence) ? { sequence, masked } : undefined;
}
