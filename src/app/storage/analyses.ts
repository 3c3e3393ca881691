import type { SequenceRecord } from '../../bio/record.ts';
import { sessionSchema, type Session } from '../../formats/session.ts';
import type { StoredBatch } from '../batch/types.ts';
import { announce } from './channel.ts';
import { complete, database, STORES, under, type Listing } from './database.ts';

/** How many analyses are kept besides those with a batch, which stay until they are deleted. */
export const MOST_RECENT = 30;
/** Few enough to be copied without a pause in the page. */
const RUN = 2000;

export interface Recent extends Listing {
  batch?: StoredBatch;
}

/** The latest first. */
export async function listAnalyses(): Promise<Recent[]> {
  const open = await database();
  const listings = await open.getAll('listings');
  const recent = await Promise.all(
    listings.map(async (listing) => ({ ...listing, batch: await open.get('batches', listing.id) })),
  );
  return recent.sort((a, b) => b.opened - a.opened);
}

export async function saveAnalysis(id: string, { records, ...choices }: Session): Promise<void> {
  const bases = records.reduce((sum, { sequence }) => sum + sequence.length, 0);
  const listing = { id, name: records[0].id, records: records.length, bases, opened: Date.now() };
  const transaction = (await database()).transaction(STORES, 'readwrite');
  await complete(transaction, async () => {
    await transaction.objectStore('listings').put(listing, id);
    await transaction.objectStore('sessions').put(choices, id);
    await transaction.objectStore('records').delete(under(id));
    for (let at = 0; at < records.length; at += RUN) {
      await transaction.objectStore('records').put(records.slice(at, at + RUN), [id, at]);
    }
  });
  const plain = (await listAnalyses()).filter(({ batch }) => !batch);
  for (const old of plain.slice(MOST_RECENT)) await deleteAnalysis(old.id);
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
  await complete(transaction, async () => {
    for (const name of STORES) {
      await transaction.objectStore(name).delete(IDBKeyRange.only(id));
      await transaction.objectStore(name).delete(under(id));
    }
  });
  announce({ type: 'deleted', id });
}

export async function deleteAllAnalyses(): Promise<void> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  await complete(transaction, async () => {
    for (const name of STORES) await transaction.objectStore(name).clear();
  });
  announce({ type: 'deleted' });
}
