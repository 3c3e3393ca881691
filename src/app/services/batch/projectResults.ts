import { cacheKey } from '../../../analysis/request.ts';
import { formatCount } from '../../../bio/format.ts';
import type { SavedResult } from '../../../formats/project.ts';
import { notify } from '../state/notices.ts';
import { useBatch } from './current.ts';
import { sizeOf } from './overflow.ts';

/** As text they take up to twice as much, and a project file must stay small enough to open. */
const MOST_BYTES = 150e6;

const nameOf = (result: SavedResult): string => `${result.record} ${cacheKey(result)}`;

/** Adds the open batch's results to those for a project file, as far as there is room. */
export async function withBatchResults(shown: readonly SavedResult[]): Promise<SavedResult[]> {
  const { batch } = useBatch.getState();
  const results = [...shown];
  const names = new Set(shown.map(nameOf));
  let bytes = 0;
  for (let index = 0; batch && index < batch.progress.records.length; index++) {
    const added = (await batch.results(index)).filter((result) => !names.has(nameOf(result)));
    if ((bytes += sizeOf(added)) > MOST_BYTES) {
      notify(
        'warning',
        `The project file holds every record, but has room for the batch’s results of the first ${formatCount(index)} only. The batch’s zip holds them all.`,
      );
      break;
    }
    results.push(...added);
  }
  return results;
}
