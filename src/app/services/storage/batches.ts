import type { Row, StoredBatch } from '../../../analysis/batch/types.ts';
import type { SavedResult } from '../../../formats/project.ts';
import { complete, database, under } from './database.ts';

const BATCH_STORES = ['batches', 'rows', 'results'] as const;

export async function loadBatch(
  id: string,
): Promise<{ batch?: StoredBatch; rows: { index: number; row: Row }[] }> {
  const transaction = (await database()).transaction(BATCH_STORES);
  return complete(transaction, async () => ({
    batch: await transaction.objectStore('batches').get(id),
    rows: await transaction.objectStore('rows').getAll(under(id)),
  }));
}

export async function loadState(id: string): Promise<StoredBatch | undefined> {
  return (await database()).get('batches', id);
}

export async function saveBatch(id: string, batch: StoredBatch): Promise<void> {
  const transaction = (await database()).transaction(['listings', 'batches'], 'readwrite');
  await complete(transaction, async () => {
    // A batch without its records could be neither reopened nor deleted.
    if (await transaction.objectStore('listings').count(id)) {
      await transaction.objectStore('batches').put(batch, id);
    }
  });
}

export interface Finished {
  index: number;
  row: Row;
  results: SavedResult[];
}

/**
 * Stores a record's results, unless the batch has since been stopped, deleted or given to another
 * runner. The check shares the write's transaction, so it holds between tabs without Web Locks,
 * which a plain-HTTP host is denied.
 */
export async function saveFinished(
  id: string,
  runner: string,
  { index, row, results }: Finished,
  done: number,
): Promise<boolean> {
  const open = await database();
  const transaction = open.transaction(BATCH_STORES, 'readwrite', { durability: 'relaxed' });
  return complete(transaction, async () => {
    const batch = await transaction.objectStore('batches').get(id);
    if (batch?.runner !== runner) return false;
    await Promise.all([
      transaction.objectStore('batches').put({ ...batch, done }, id),
      transaction.objectStore('rows').put({ index, row }, [id, index]),
      ...results.map((result) =>
        transaction.objectStore('results').put(result, [id, index, result.analysis]),
      ),
    ]);
    return true;
  });
}

export async function loadResults(id: string, index: number): Promise<SavedResult[]> {
  return (await database()).getAll('results', under(id, index));
}
