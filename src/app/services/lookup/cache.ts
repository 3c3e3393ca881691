import type { ReplyCache } from '../../../lookup/client.ts';

const NAME = 'ribolens-lookups';
/** Ensembl makes a release every few months. */
const MAX_AGE = 30 * 24 * 3600 * 1000;
const MAX_ENTRIES = 300;

/** For plain HTTP and blocked storage, where there is no Cache API. */
const unstored = new Map<string, string>();

/** Ensembl's replies, kept in this browser. */
export const replyCache: ReplyCache = {
  async get(url) {
    try {
      const reply = await caches.match(url, { cacheName: NAME });
      const age = Date.now() - Date.parse(reply?.headers.get('date') ?? '');
      return age < MAX_AGE ? await reply?.text() : unstored.get(url);
    } catch {
      return unstored.get(url);
    }
  },
  async set(url, text) {
    try {
      const cache = await caches.open(NAME);
      await cache.put(url, new Response(text, { headers: { date: new Date().toUTCString() } }));
      for (const oldest of (await cache.keys()).slice(0, -MAX_ENTRIES)) await cache.delete(oldest);
    } catch {
      unstored.set(url, text);
    }
  },
};

export async function clearReplyCache(): Promise<void> {
  unstored.clear();
  if ('caches' in globalThis) await caches.delete(NAME).catch(() => false);
}
