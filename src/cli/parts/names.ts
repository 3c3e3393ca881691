import { z } from 'zod';
import type { SequenceRecord } from '../../bio/record.ts';
import { nameRecords } from '../../formats/collector.ts';

/** What `split` writes beside each part, for each record that can be read. */
export const PART_NAMES = z.array(
  z.object({
    /** In a run on the part alone: its id, and how many of its warnings come from reading. */
    partId: z.string(),
    partWarnings: z.int(),
    /** The same in a run on the whole file, where an id may have been taken by another part. */
    id: z.string(),
    warnings: z.array(z.string()),
  }),
);

export type PartNames = z.infer<typeof PART_NAMES>;

export interface Part {
  /** As they stand in the file. Their sequences are not needed. */
  records: SequenceRecord[];
  /** The lines before it. */
  offset: number;
}

export function namesOf(parts: readonly Part[]): PartNames[] {
  const placed = parts.flatMap(({ records, offset }) =>
    records.map((record) => ({
      ...record,
      warnings: record.warnings.map((warning) =>
        warning.replace(/(?<=\bline )\d+/, (line) => String(Number(line) + offset)),
      ),
    })),
  );
  const whole = nameRecords(placed);
  let next = 0;
  return parts.map(({ records }) =>
    nameRecords(records).map((alone) => {
      const { id, warnings } = whole[next++];
      return { partId: alone.id, partWarnings: alone.warnings.length, id, warnings };
    }),
  );
}
