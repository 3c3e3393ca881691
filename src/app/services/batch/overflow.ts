import type { SavedResult } from '../../../formats/project.ts';

export const MOST_IN_MEMORY = 250e6;
/** About what an object with a few fields takes. */
const OBJECT_BYTES = 50;

/** About how much room a value takes. */
export function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), OBJECT_BYTES);
}

/** Results that the browser would not store. */
export class Overflow {
  readonly #results = new Map<number, SavedResult[]>();
  #bytes = 0;

  get full(): boolean {
    return this.#bytes > MOST_IN_MEMORY;
  }

  get indices(): number[] {
    return [...this.#results.keys()];
  }

  get(index: number): SavedResult[] {
    return this.#results.get(index) ?? [];
  }

  /** The record's results with these in place of older ones. */
  merged(index: number, results: readonly SavedResult[]): SavedResult[] {
    const newer = new Set(results.map(({ analysis }) => analysis));
    return [...results, ...this.get(index).filter(({ analysis }) => !newer.has(analysis))];
  }

  set(index: number, results: SavedResult[]): void {
    this.delete(index);
    this.#results.set(index, results);
    this.#bytes += sizeOf(results);
  }

  delete(index: number): void {
    this.#bytes -= this.#results.has(index) ? sizeOf(this.get(index)) : 0;
    this.#results.delete(index);
  }
}
