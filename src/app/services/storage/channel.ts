import type { Row } from '../../../analysis/batch/types.ts';
import { DATABASE_NAME } from './database.ts';

/** A change to what is stored. `from` names the batch object that made it. */
export type News =
  | { type: 'saved'; id: string }
  /** Without an id, everything is gone. */
  | { type: 'deleted'; id?: string }
  | { type: 'row'; id: string; from: string; index: number; row: Row }
  | { type: 'batch' | 'left'; id: string; from: string };

const listeners = new Set<(news: News) => void>();
let channel: BroadcastChannel | undefined;

function tell(news: News): void {
  for (const listener of [...listeners]) listener(news);
}

/** Tells this tab and all others. */
export function announce(news: News): void {
  const sender = channel ?? new BroadcastChannel(DATABASE_NAME);
  sender.postMessage(news);
  if (sender !== channel) sender.close();
  tell(news);
}

/** Gives the function that stops listening. */
export function listen(listener: (news: News) => void): () => void {
  listeners.add(listener);
  channel ??= new BroadcastChannel(DATABASE_NAME);
  channel.onmessage = ({ data }: MessageEvent<News>) => tell(data);
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    channel?.close();
    channel = undefined;
  };
}
