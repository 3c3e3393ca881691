import type { Range } from './sequence.ts';

export function formatCount(count: number): string {
  return count.toLocaleString('en-GB');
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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
