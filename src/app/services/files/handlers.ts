import { Gunzip } from 'fflate';
import { useEffect } from 'react';
import { fileJobs } from '../../../workers/client.ts';
import { FILE_HANDLERS } from '../../shell/input/fileHandlers.ts';

/** The start of a file, unpacked if it is gzipped. A workbook's text is its sheet's, as TSV. */
export interface FileHead {
  name: string;
  bytes: Uint8Array;
  text: string;
}

export interface FileHandler {
  accepts: (head: FileHead) => boolean;
  /** Runs after any sequences dropped with the file are open. What it throws is shown to the user. */
  open: (file: File) => Promise<void> | void;
}

const HEAD_BYTES = 16_384;

const mounted = new Set<FileHandler>();

/** Claims files ahead of `FILE_HANDLERS` while the component is mounted. Keep `handler` stable. */
export function useFileHandler(handler: FileHandler): void {
  useEffect(() => {
    mounted.add(handler);
    return () => void mounted.delete(handler);
  }, [handler]);
}

function gunzipStart(packed: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(HEAD_BYTES);
  let size = 0;
  try {
    new Gunzip((chunk) => {
      const part = chunk.subarray(0, HEAD_BYTES - size);
      bytes.set(part, size);
      size += part.length;
    }).push(packed);
  } catch {
    // The reader that gets the whole file names the damage.
  }
  return bytes.subarray(0, size);
}

async function headOf(file: File): Promise<FileHead> {
  const start = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const bytes = start[0] === 0x1f && start[1] === 0x8b ? gunzipStart(start) : start;
  if (/\.xlsx$/i.test(file.name)) {
    const text = await fileJobs.run('readSheet', { file, length: HEAD_BYTES });
    return { name: file.name, bytes, text };
  }
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
  return { name: file.name, bytes, text: new TextDecoder(encoding).decode(bytes) };
}

export async function findHandler(file: File): Promise<FileHandler | undefined> {
  const head = await headOf(file);
  return [...[...mounted].reverse(), ...FILE_HANDLERS].find((handler) => handler.accepts(head));
}
