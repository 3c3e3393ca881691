import { hashKey, useQuery, useQueryClient, type QueryKey } from '@tanstack/react-query';
import { create } from 'zustand';
import type { Progress, Watch } from '../../../workers/types.ts';

export interface JobState<Result> {
  status: 'idle' | 'queued' | 'running' | 'done' | 'cancelled' | 'failed';
  /** From 0 to 1. */
  fraction: number;
  /** Set once the job is done. */
  result?: Result;
  /** The result so far, while the job runs. */
  partial?: Result;
  error?: Error;
  cancel: () => void;
  retry: () => void;
}

export interface JobOptions<Result> {
  /** All that the result depends on. Name a record by `keyOf(record)`, never by its sequence. */
  key: QueryKey;
  /** Pass `watch` on to the worker. */
  run: (watch: Required<Watch<Result>>) => Promise<Result>;
  enabled?: boolean;
}

const keys = new WeakMap<object, number>();
let lastKey = 0;

/** A short name for an object that never changes, for use in a job's key. */
export function keyOf(object: object): number {
  const key = keys.get(object) ?? ++lastKey;
  keys.set(object, key);
  return key;
}

/** Kept outside the components, since several may watch one job. */
const useProgress = create<Partial<Record<string, Progress<unknown>>>>(() => ({}));

async function watched<Result>(
  id: string,
  signal: AbortSignal,
  run: JobOptions<Result>['run'],
): Promise<Result> {
  const forget = (): void => useProgress.setState(({ [id]: _, ...others }) => others, true);
  signal.addEventListener('abort', forget);
  try {
    return await run({
      signal,
      onProgress({ fraction, partial }) {
        if (signal.aborted) return;
        useProgress.setState((all) => ({
          [id]: { fraction, partial: partial ?? all[id]?.partial },
        }));
      },
    });
  } finally {
    // Not before the result is in, or the partial figure would vanish for a moment.
    if (!signal.aborted) setTimeout(forget);
  }
}

/** Components that use one key share one job, which is cancelled when the last of them leaves. */
export function useJob<Result>({ key, run, enabled = true }: JobOptions<Result>): JobState<Result> {
  const client = useQueryClient();
  const id = hashKey(key);
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: key,
    queryFn: ({ signal }) => watched(id, signal, run),
    enabled,
  });
  const progress = useProgress((all) => (data === undefined ? all[id] : undefined)) as
    Progress<Result> | undefined;

  let status: JobState<Result>['status'] = enabled ? 'cancelled' : 'idle';
  if (data !== undefined) status = 'done';
  else if (isFetching) status = progress ? 'running' : 'queued';
  else if (error) status = 'failed';

  return {
    status,
    fraction: status === 'done' ? 1 : (progress?.fraction ?? 0),
    result: data,
    partial: status === 'running' ? progress?.partial : undefined,
    error: (status === 'failed' && error) || undefined,
    cancel: () => void client.cancelQueries({ queryKey: key, exact: true }),
    retry: () => void refetch(),
  };
}
