import type { RecordResults } from '../../formats/export/values.ts';

/** One record's results. */
export interface Item extends RecordResults {
  /** Its line of JSON Lines; empty if that is not wanted, or it has no result at all. */
  line: string;
}

export type Items = AsyncIterable<Item>;
