import type { Range } from './sequence.ts';

const WHOLE = new Intl.NumberFormat('en-GB');

export function formatCount(count: number): string {
  return WHOLE.format(count);
}

/** 1-based and inclusive, as people write it. */
export function formatRange({ start, end }: Range): string {
  return `${formatCount(start + 1)}–${formatCount(end)}`;
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
