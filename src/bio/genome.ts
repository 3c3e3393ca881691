import type { Range } from './sequence.ts';

/** A reference too large to hold, from which ranges are read as they are needed. */
export interface Genome {
  /** The file's name, for messages. */
  name: string;
  /** Each sequence's length, by its name as the file spells it. */
  lengths: ReadonlyMap<string, number>;
  /** The plus strand in A, C, G, T and N, cut off at the sequence's ends. */
  read(chrom: string, range: Range): Promise<string>;
}
