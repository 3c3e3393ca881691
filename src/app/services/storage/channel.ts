import type { Row } from '../../../analysis/batch/types.ts';
import { DATABASE_NAME } from './database.ts';

/** A change to what is stored. `from` names the batch object that made it. */
export type StorageEvent =
  | { type: 'saved'; id: string }
  /** Without an id, everything is gone. */
  | { type: 'deleted'; id?: string }
  | { type: 'row'; id: string; from: string; index: number; row: Row }
  | { type: 'batch' | 'left'; id: string; from: string };

const listeners = new Set<(event: StorageEvent) => void>();
let channel: BroadcastChannel | undefined;

function dispatch(event: StorageEvent): void {
  for (const listener of [...listeners]) listener(event);
}

/** Tells this tab and all others. */
export function announce(event: StorageEvent): void {
  const sender = channel ?? new BroadcastChannel(DATABASE_NAME);
  sender.postMessage(event);
  if (sender !== channel) sender.close();
  dispatch(event);
}

/** Gives the function that stops listening. */
export function listen(listener: (event: StorageEvent) => void): () => void {
  listeners.add(listener);
  channel ??= new BroadcastChannel(DATABASE_NAME);
  channel.onmessage = ({ data }: MessageEvent<StorageEvent>) => dispatch(data);
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    channel?.close();
    channel = undefined;
  };
}
