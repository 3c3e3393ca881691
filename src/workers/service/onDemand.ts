// Large files that few users need. Each joins the offline copy when it is first fetched.
import { openDB } from 'idb';
import type { StoredHead } from '../finetune/types.ts';

const CACHE = 'ribolens-on-demand';
const HEADS_DATABASE = 'ribolens-finetune';

export interface OnDemandFile {
  /** From the app's root. */
  url: string;
  integrity: string;
}

/** The hash is part of the key, so two releases can share the cache. */
const keyOf = ({ url, integrity }: OnDemandFile): string =>
  new URL(`${url}?${encodeURIComponent(integrity)}`, location.href).href;

export async function fetchAndKeep(file: OnDemandFile): Promise<Response> {
  const cache = await caches.open(CACHE).catch(() => undefined);
  const kept = await cache?.match(keyOf(file));
  if (kept) return kept;
  const response = await fetch(file.url, { integrity: file.integrity, cache: 'no-cache' });
  // With storage full, the file is still of use now.
  if (response.ok) await cache?.put(keyOf(file), response.clone()).catch(() => undefined);
  return response;
}

export async function removeOthers(files: readonly OnDemandFile[]): Promise<void> {
  const cache = await caches.open(CACHE);
  const wanted = new Set(files.map(keyOf));
  for (const request of await cache.keys()) {
    if (!wanted.has(request.url)) await cache.delete(request);
  }
}

/** Names no version of the database: a waiting release must not upgrade it under the running one. */
async function storedHeads(): Promise<StoredHead[]> {
  if (!(await indexedDB.databases()).some(({ name }) => name === HEADS_DATABASE)) return [];
  const database = await openDB(HEADS_DATABASE);
  return (database.getAll('heads') as Promise<StoredHead[]>).finally(() => database.close());
}

function backboneUrl({ text }: StoredHead): string | undefined {
  try {
    const { backbone } = JSON.parse(text) as { backbone: { id: string; version: string } };
    return `models/${backbone.id}-${backbone.version}.onnx`;
  } catch {
    // A damaged head must not stop an update.
    return undefined;
  }
}

/** Saves the earlier backbones that the user's heads were trained on. */
export async function keepBackbones(files: readonly OnDemandFile[]): Promise<void> {
  const heads = await storedHeads().catch(() => []);
  const needed = heads.map(backboneUrl);
  await Promise.all(files.filter(({ url }) => needed.includes(url)).map(fetchAndKeep));
}
