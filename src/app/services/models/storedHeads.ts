import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import * as z from 'zod';
import { messageOf } from '../../../analysis/errors.ts';
import { safeFileName } from '../../../formats/export/fileName.ts';
import { fileJobs } from '../../../workers/client.ts';
import { deleteHead, storedHeads, storeHead } from '../../../workers/finetune/storage.ts';
import type { StoredHead } from '../../../workers/finetune/types.ts';
import { queryClient } from '../jobs/queryClient.ts';
import { keepBackbonesOffline } from '../offline/offlineCopy.ts';
import { setFeatureState, type FeatureState } from '../state/featureState.ts';
import { notify } from '../state/notices.ts';
import { openPage } from '../state/route.ts';
import { setView, useSession } from '../state/session.ts';
import { requestPersistence } from './persistence.ts';

/** A link names its head, and is far too short to hold it. */
export const CHOSEN_HEAD: FeatureState<{ id: string; name: string } | null> = {
  key: 'head',
  scope: 'session',
  schema: z.object({ id: z.string(), name: z.string() }).nullable(),
  initial: null,
};

const KEY = ['kept-heads'];

/** Heads that the browser would not store, which last until the page is closed. */
const unstored = new Map<string, StoredHead>();

/** Newest first. Asked afresh on each return to the tab, since another may have trained one. */
export function useStoredHeads(): UseQueryResult<StoredHead[]> {
  return useQuery({
    queryKey: KEY,
    async queryFn() {
      const stored = await storedHeads().catch(() => []);
      const heads = [...unstored.values(), ...stored.filter(({ id }) => !unstored.has(id))];
      return heads.sort((a, b) => b.keptAt - a.keptAt);
    },
    staleTime: 0,
    refetchOnWindowFocus: true,
  });
}

const refresh = (): Promise<void> => queryClient.refetchQueries({ queryKey: KEY });

export const headFileName = (name: string): string => `${safeFileName(name)}.head.json`;

export async function keepHead(source: File | string): Promise<StoredHead> {
  const file = typeof source === 'string' ? new File([source], 'The head') : source;
  const head = await fileJobs.run('readHead', file);
  await storeHead(head).catch((error: unknown) => {
    unstored.set(head.id, head);
    notify(
      'warning',
      `This browser would not keep “${head.name}”, so save it as a file. ${messageOf(error)}`,
    );
  });
  if (!unstored.has(head.id)) void requestPersistence('head');
  keepBackbonesOffline();
  await refresh();
  return head;
}

export async function removeHead(head: StoredHead): Promise<void> {
  if (!unstored.delete(head.id)) await deleteHead(head.id);
  await refresh();
  notify('note', `“${head.name}” was removed from this browser.`, {
    label: 'Undo',
    run: () => void keepHead(head.text),
  });
}

export function chooseHead({ id, name }: StoredHead): void {
  setFeatureState(CHOSEN_HEAD, { id, name });
}

/** Shows the head on the selected record, or on the first that is opened. */
export function showHead(head: StoredHead): void {
  chooseHead(head);
  openPage(null);
  if (useSession.getState().records.length > 0) return setView({ tool: 'head' });
  notify('note', `“${head.name}” is ready. Paste or drop sequences to see what it predicts.`);
  const stop = useSession.subscribe(({ records, view }) => {
    if (records.length === 0) return;
    stop();
    if (view.tool === null) setView({ tool: 'head' });
  });
}

export async function openHead(file: File): Promise<void> {
  showHead(await keepHead(file));
}
