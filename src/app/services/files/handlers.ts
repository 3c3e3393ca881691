import { createContext, useEffect } from 'react';
import type { SniffedFile } from '../../../formats/sniff.ts';
import { fileJobs } from '../../../workers/client.ts';

export interface FileHandler {
  accepts: (file: SniffedFile) => boolean;
  /** Runs after any sequences dropped with the file are open. What it throws is shown to the user. */
  open: (file: File) => Promise<void> | void;
}

/** Treats files as if they had been dropped. The shell provides it. */
export const OpenFiles = createContext<(files: File[]) => unknown>(() => undefined);

const mounted = new Set<FileHandler>();

/** Takes files ahead of the default handlers while the component is mounted. Keep `handler` stable. */
export function useFileHandler(handler: FileHandler): void {
  useEffect(() => {
    mounted.add(handler);
    return () => void mounted.delete(handler);
  }, [handler]);
}

export async function findHandler(
  file: File,
  defaults: readonly FileHandler[],
  signal: AbortSignal,
): Promise<FileHandler | undefined> {
  const sniffed = await fileJobs.run('sniff', file, { signal });
  return [...[...mounted].reverse(), ...defaults].find((handler) => handler.accepts(sniffed));
}
