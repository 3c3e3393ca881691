import type { StoredBatch } from '../../../analysis/batch/types.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { sessionSchema, type Session } from '../../../formats/session.ts';
import { announce } from './channel.ts';
import { complete, database, STORES, under, type Listing, type Transaction } from './database.ts';

/** How many analyses are kept besides those with a batch, which stay until they are deleted. */
export const MOST_RECENT = 30;
/** Few enough to be copied without a pause in the page. */
const RUN = 2000;

export interface Recent extends Listing {
  batch?: StoredBatch;
}

/** The latest first. */
async function listIn(transaction: Transaction<'readonly'> | Transaction): Promise<Recent[]> {
  const batches = transaction.objectStore('batches');
  const [listings, ids, plans] = await Promise.all([
    transaction.objectStore('listings').getAll(),
    batches.getAllKeys(),
    batches.getAll(),
  ]);
  return listings
    .map((listing) => ({ ...listing, batch: plans[ids.indexOf(listing.id)] }))
    .sort((a, b) => b.opened - a.opened);
}

async function deleteIn(transaction: Transaction, id: string): Promise<void> {
  const keys = [IDBKeyRange.only(id), under(id)];
  await Promise.all(
    STORES.flatMap((name) => keys.map((key) => transaction.objectStore(name).delete(key))),
  );
}

export async function listAnalyses(): Promise<Recent[]> {
  const transaction = (await database()).transaction(STORES);
  return complete(transaction, () => listIn(transaction));
}

/** The oldest go in the same transaction, or saves that overlap would each delete them again. */
export async function saveAnalysis(id: string, { records, ...choices }: Session): Promise<void> {
  const bases = records.reduce((sum, { sequence }) => sum + sequence.length, 0);
  const listing = { id, name: records[0].id, records: records.length, bases, opened: Date.now() };
  const transaction = (await database()).transaction(STORES, 'readwrite');
  const dropped = await complete(transaction, async () => {
    await transaction.objectStore('listings').put(listing, id);
    await transaction.objectStore('sessions').put(choices, id);
    await transaction.objectStore('records').delete(under(id));
    for (let at = 0; at < records.length; at += RUN) {
      await transaction.objectStore('records').put(records.slice(at, at + RUN), [id, at]);
    }
    const oldest = (await listIn(transaction)).filter(({ batch }) => !batch).slice(MOST_RECENT);
    for (const old of oldest) await deleteIn(transaction, old.id);
    return oldest;
  });
  for (const old of dropped) announce({ type: 'deleted', id: old.id });
  announce({ type: 'saved', id });
}

/** Keeps the settings and the view, unless the analysis has been deleted. */
export async function saveChoices(id: string, { records: _, ...choices }: Session): Promise<void> {
  const transaction = (await database()).transaction('sessions', 'readwrite');
  await complete(transaction, async () => {
    if (await transaction.store.count(id)) await transaction.store.put(choices, id);
  });
}

export async function isSaved(id: string): Promise<boolean> {
  return (await (await database()).count('listings', id)) > 0;
}

export async function loadAnalysis(id: string): Promise<Session | undefined> {
  const transaction = (await database()).transaction(['sessions', 'records']);
  return complete(transaction, async () => {
    const choices = await transaction.objectStore('sessions').get(id);
    const runs: SequenceRecord[][] = await transaction.objectStore('records').getAll(under(id));
    // The schema gives the fields of later releases their defaults.
    return choices && sessionSchema.parse({ ...choices, records: runs.flat() });
  });
}

/** With its batch and results. */
export async function deleteAnalysis(id: string): Promise<void> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  await complete(transaction, () => deleteIn(transaction, id));
  announce({ type: 'deleted', id });
}

export async function deleteAllAnalyses(): Promise<void> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  await complete(transaction, async () => {
    for (const name of STORES) await transaction.objectStore(name).clear();
  });
  announce({ type: 'deleted' });
}
