import type { Range } from '../../bio/sequence.ts';
import { UsageError } from '../arguments.ts';

export interface Shard {
  /** 1-based. */
  number: number;
  count: number;
}

export function parseShard(value: string): Shard {
  const [number, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(value)?.slice(1).map(Number) ?? [0, 0];
  if (number >= 1 && number <= count) return { number, count };
  throw new UsageError(`--shard takes a part and how many there are, as in 3/20, not "${value}".`);
}

/**
 * The batches that a shard scores. A result depends on its batch alone, so the shards' outputs, end
 * to end, are a single run's. The first shard always has the first batch, and with it the header.
 */
export function batchesOfShard({ number, count }: Shard, batches: number): Range {
  const bound = (k: number): number => Math.ceil((k * batches) / count);
  return { start: bound(number - 1), end: bound(number) };
}
