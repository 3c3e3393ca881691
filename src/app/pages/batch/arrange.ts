import type { BatchProgress, RecordStatus } from '../../../analysis/batch/progress.ts';
import type { Column } from '../../../analysis/tables/batch.ts';
import type { SequenceRecord } from '../../../bio/record.ts';

export interface Arrangement {
  name: string;
  status: RecordStatus | 'all';
  sort: Column;
  descending: boolean;
}

const NATURAL = new Intl.Collator('en', { numeric: true });

/** The indices of the records with this text in their id or description. */
export function matching(records: readonly SequenceRecord[], text: string): number[] {
  const wanted = text.trim().toLowerCase();
  const all = records.map((_, index) => index);
  if (!wanted) return all;
  return all.filter((index) => {
    const { id, description = '' } = records[index];
    return `${id} ${description}`.toLowerCase().includes(wanted);
  });
}

/** The indices of the rows to show, in order. Rows without a value come last either way. */
export function arrange(
  progress: BatchProgress,
  { name, status, sort, descending }: Arrangement,
): number[] {
  const sign = descending ? -1 : 1;
  const rows = matching(progress.records, name)
    .filter((index) => status === 'all' || progress.status(index) === status)
    .map((index) => ({ index, value: sort.value(progress, index) }));
  rows.sort(({ value: a }, { value: b }) => {
    if (typeof a === 'string' || typeof b === 'string') {
      return sign * NATURAL.compare(String(a), String(b));
    }
    return Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || sign * (a - b) || 0;
  });
  return rows.map(({ index }) => index);
}
