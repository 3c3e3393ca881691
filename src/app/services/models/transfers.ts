import { create } from 'zustand';
import { messageOf } from '../../../analysis/errors.ts';
import type { Result } from '../../../analysis/types.ts';
import type { ModelInfo } from '../../../inference/models/types.ts';
import type { DownloadProgress, Saved, Slot } from '../../../inference/store/types.ts';
import { modelJobs } from '../../../workers/client.ts';
import { queryClient } from '../jobs/queryClient.ts';
import { notify } from '../state/notices.ts';
import { requestPersistence } from './persistence.ts';
import { refreshModelState } from './useModelState.ts';

/** What is being done to a model's files. It goes on whichever page is open. */
export interface Transfer {
  running?: { doing: 'Downloading' | 'Checking' | 'Removing'; cancel: () => void };
  progress?: DownloadProgress;
  errors: string[];
  /** How many times files have come in. */
  arrivals: number;
}

const IDLE: Transfer = { errors: [], arrivals: 0 };

const useTransfers = create<Partial<Record<string, Transfer>>>(() => ({}));

/** By model and name, the files that could not be stored. A new worker is given them again. */
const loose = new Map<string, Map<string, File>>();

export function useTransfer({ id }: ModelInfo): Transfer {
  return useTransfers((all) => all[id] ?? IDLE);
}

function update({ id }: ModelInfo, change: (transfer: Transfer) => Partial<Transfer>): void {
  useTransfers.setState(({ [id]: transfer = IDLE }) => ({
    [id]: { ...transfer, ...change(transfer) },
  }));
}

function addError(info: ModelInfo, error: unknown): void {
  update(info, ({ errors }) => ({ errors: [...errors, messageOf(error)] }));
}

/** One at a time for each model. */
async function transfer(
  info: ModelInfo,
  doing: NonNullable<Transfer['running']>['doing'],
  work: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  if (useTransfers.getState()[info.id]?.running) return;
  const controller = new AbortController();
  update(info, () => ({ running: { doing, cancel: () => controller.abort() }, errors: [] }));
  try {
    await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) addError(info, error);
  }
  await refreshModelState(info);
  update(info, () => ({ running: undefined, progress: undefined }));
}

function arrived(info: ModelInfo, { unsaved }: Saved, files: [name: string, file: File][]): void {
  if (unsaved) {
    loose.set(info.id, new Map([...(loose.get(info.id) ?? []), ...files]));
    notify('warning', `${unsaved} It will run until you close or reload this page.`);
  } else {
    void requestPersistence('model');
  }
  update(info, ({ arrivals }) => ({ arrivals: arrivals + 1 }));
}

export function downloadModel(info: ModelInfo, optional: boolean): Promise<void> {
  return transfer(info, 'Downloading', async (signal) => {
    const downloaded = await modelJobs.run(
      'downloadModel',
      { info, optional },
      { signal, onProgress: ({ partial }) => update(info, () => ({ progress: partial })) },
    );
    arrived(
      info,
      downloaded,
      downloaded.loose.map((file) => [file.name, file]),
    );
  });
}

/** Takes in a file for `target`, or for whichever model it belongs to. */
export async function addFile(file: File, target?: ModelInfo, signal?: AbortSignal): Promise<Slot> {
  const added = await modelJobs.run('addModelFile', { file, target }, { signal });
  const { info } = added;
  loose.get(info.id)?.delete(added.file.name);
  arrived(info, added, [[added.file.name, file]]);
  if (!added.file.sha256) {
    // The file may have replaced other weights, whose results must not pass for its own.
    void queryClient.resetQueries({
      predicate: ({ state }) => (state.data as Partial<Result> | undefined)?.model?.id === info.id,
    });
  }
  return added;
}

/** A file that is refused does not hold up the others. */
export function addFiles(info: ModelInfo, files: readonly File[]): Promise<void> {
  return transfer(info, 'Checking', async (signal) => {
    for (const file of files) {
      await addFile(file, info, signal).catch((error: unknown) => {
        signal.throwIfAborted();
        addError(info, error);
      });
    }
  });
}

/** Gives the worker the files that its predecessor held, if `name` is among them. */
export function restoreModel(info: ModelInfo, name: string): void {
  const files = loose.get(info.id);
  if (files?.has(name)) void addFiles(info, [...files.values()]);
}

export function removeModel(info: ModelInfo): Promise<void> {
  return transfer(info, 'Removing', (signal) => {
    loose.delete(info.id);
    return modelJobs.run('removeModel', info, { signal });
  });
}
