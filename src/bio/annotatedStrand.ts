import type { SequenceRecord } from './record.ts';
import type { Strand } from './sequence.ts';

/** The strand of a record's transcripts, if they all lie on one. */
export function annotatedStrand(record?: SequenceRecord): Strand | undefined {
  const strands = new Set(record?.transcripts?.map(({ strand }) => strand));
  return strands.size === 1 ? [...strands][0] : undefined;
}

/** `annotated` is the strand of each record's own transcripts, or else plus. */
export type StrandChoice = Strand | 'annotated';

export function strandFor(record: SequenceRecord, choice: StrandChoice): Strand {
  return choice === 'annotated' ? (annotatedStrand(record) ?? '+') : choice;
}
