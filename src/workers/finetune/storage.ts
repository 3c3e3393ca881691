import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { TrainingCheckpoint } from '../../finetune/train/checkpoint.ts';
import type { StoredHead, TrainingReport, Run } from './types.ts';

export interface StoredRun extends Run {
  outcome?: TrainingReport;
}

interface Schema extends DBSchema {
  heads: { key: string; value: StoredHead };
  runs: { key: 'latest'; value: StoredRun };
  /** By run, so that a second tab cannot write into another run's place. */
  checkpoints: { key: string; value: TrainingCheckpoint };
}

/** The version of everything stored here. A change of any record's shape needs an upgrade step. */
const VERSION = 1;

/** Opens the database for each use, so that no idle tab blocks an upgrade. */
async function withDatabase<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  const database = await openDB<Schema>('ribolens-finetune', VERSION, {
    upgrade(created) {
      for (const name of ['heads', 'runs', 'checkpoints'] as const) created.createObjectStore(name);
    },
  });
  try {
    return await use(database);
  } finally {
    database.close();
  }
}

export const storedHeads = (): Promise<StoredHead[]> =>
  withDatabase((database) => database.getAll('heads'));

export const storeHead = (head: StoredHead): Promise<unknown> =>
  withDatabase((database) => database.put('heads', head, head.id));

export const deleteHead = (id: string): Promise<void> =>
  withDatabase((database) => database.delete('heads', id));

export const storedRun = (): Promise<StoredRun | undefined> =>
  withDatabase((database) => database.get('runs', 'latest'));

export const storeRun = (run: StoredRun): Promise<unknown> =>
  withDatabase((database) => database.put('runs', run, 'latest'));

export const deleteRuns = (): Promise<unknown> =>
  withDatabase((database) => Promise.all([database.clear('runs'), database.clear('checkpoints')]));

export const storedCheckpoint = (run: string): Promise<TrainingCheckpoint | undefined> =>
  withDatabase((database) => database.get('checkpoints', run));

export const storeCheckpoint = (run: string, checkpoint: TrainingCheckpoint): Promise<unknown> =>
  withDatabase((database) => database.put('checkpoints', checkpoint, run));
