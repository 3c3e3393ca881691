import type { SequenceRecord } from '../../../bio/record.ts';
import type { SavedResult } from '../../../formats/project.ts';
import { queryClient } from './queryClient.ts';
import { keyOf } from './useJob.ts';

/** The first part of the keys of the main figures' jobs. The second is the record's key. */
export const MAIN_JOBS = 'main';

const stored = new WeakMap<SequenceRecord, SavedResult[]>();

/** Keeps a project file's results for as long as its records are about. */
export function storeResults(
  records: readonly SequenceRecord[],
  results: readonly SavedResult[],
): void {
  for (const result of results) {
    const record = records[result.record];
    stored.set(record, [...storedResults(record), result]);
  }
}

export function storedResults(record: SequenceRecord): SavedResult[] {
  return stored.get(record) ?? [];
}

/** Every finished result still at hand, for a project file. */
export function collectResults(records: readonly SequenceRecord[]): SavedResult[] {
  const jobs = queryClient.getQueriesData<SavedResult>({ queryKey: [MAIN_JOBS] });
  return records.flatMap((record, index) => {
    const computed = jobs.flatMap(([key, result]) =>
      result && key[1] === keyOf(record) ? [result] : [],
    );
    return [...new Set([...storedResults(record), ...computed])].map((result) => ({
      ...result,
      record: index,
    }));
  });
}
