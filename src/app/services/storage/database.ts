import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import type { Row, StoredBatch } from '../../../analysis/batch/types.ts';
import { messageOf } from '../../../analysis/errors.ts';
import type { MainAnalysis } from '../../../analysis/request.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { SavedResult } from '../../../formats/project.ts';
import type { Session } from '../../../formats/session.ts';

export const DATABASE_NAME = 'ribolens-analyses';
const VERSION = 1;

/** A set of records as the list of recent analyses shows it. */
export interface Listing {
  /** From `identify`. */
  id: string;
  /** The first record's id. */
  name: string;
  records: number;
  bases: number;
  /** In milliseconds since 1970. */
  opened: number;
}

/** Every key is an analysis's id, or a list that starts with one. */
interface Schema extends DBSchema {
  listings: { key: string; value: Listing };
  sessions: { key: string; value: Omit<Session, 'records'> };
  /** In runs, by the index of the first. */
  records: { key: [string, number]; value: SequenceRecord[] };
  batches: { key: string; value: StoredBatch };
  /** Apart from the results, so that the table loads without them. */
  rows: { key: [string, number]; value: { index: number; row: Row } };
  results: { key: [string, number, MainAnalysis]; value: SavedResult };
}

export const STORES = ['listings', 'sessions', 'records', 'batches', 'rows', 'results'] as const;

/** One over every store. */
export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<
  Schema,
  typeof STORES,
  Mode
>;

let connection: Promise<IDBPDatabase<Schema>> | undefined;

export function closeDatabase(): void {
  connection?.then((open) => open.close()).catch(() => undefined);
  connection = undefined;
}

/** A later version adds its migration to `upgrade`, and a sample to `test/frozen/`. */
export async function database(): Promise<IDBPDatabase<Schema>> {
  connection ??= openDB<Schema>(DATABASE_NAME, VERSION, {
    upgrade(created) {
      for (const store of STORES) created.createObjectStore(store);
    },
    blocking: closeDatabase,
    terminated: closeDatabase,
  });
  try {
    return await connection;
  } catch (error) {
    connection = undefined;
    throw error;
  }
}

/** The keys that are or start with these parts. A list sorts after every number and string. */
export function under(...start: (string | number)[]): IDBKeyRange {
  return IDBKeyRange.bound(start, [...start, []]);
}

/** Runs a transaction's requests, and waits until they are stored: all of them or none. */
export async function complete<Value>(
  transaction: { done: Promise<void> },
  work: () => Promise<Value>,
): Promise<Value> {
  const [value] = await Promise.all([work(), transaction.done]);
  return value;
}

/** Why the browser's storage failed, as the start of a message. */
export function describeStorageError(error: unknown): string {
  switch (error instanceof DOMException && error.name) {
    case 'QuotaExceededError':
      return 'The browser’s storage is full. Delete some of the recent analyses to make room.';
    case 'VersionError':
      return 'A later version of Ribolens uses this browser’s storage. Reload the page.';
    default:
      return `The browser does not let Ribolens use its storage (${messageOf(error).replace(/\.$/, '')}).`;
  }
}
