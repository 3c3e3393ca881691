import { addPlugins, precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';
import { KEEP_BACKBONES, TAKE_OVER } from './messages.ts';
import { fetchAndKeep, keepBackbones, removeOthers, type OnDemandFile } from './onDemand.ts';

// The build fills these in, so any change to the app changes this script, which is an update.
declare const APP_FILES: PrecacheEntry[];
declare const ON_DEMAND_FILES: OnDemandFile[];
declare const APP_HEADERS: Record<string, string>;

/** The part of a service worker's scope in use. Its own types cannot stand beside the DOM's. */
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: true }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: 'install' | 'activate' | 'message',
    listener: (event: MessageEvent & { waitUntil(work: Promise<unknown>): void }) => void,
  ): void;
  addEventListener(
    type: 'fetch',
    listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
};

/** Hosts such as GitHub Pages cannot send the headers themselves. */
function withHeaders(response: Response): Response {
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(APP_HEADERS)) headers.set(name, value);
  return new Response(response.body, { status: response.status, headers });
}

/** Another tab still needs the old release's files, which taking over would remove. */
async function takeOverIfAlone(reply: MessagePort): Promise<void> {
  const { scope } = self.registration;
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  const alone = tabs.filter(({ url }) => url.startsWith(scope)).length <= 1;
  reply.postMessage(alone);
  if (alone) await self.skipWaiting();
}

addPlugins([{ handlerWillRespond: ({ response }) => Promise.resolve(withHeaders(response)) }]);
precacheAndRoute(APP_FILES, { ignoreURLParametersMatching: [/.*/] });

self.addEventListener('fetch', (event) => {
  const [address] = event.request.url.split('?');
  const file = ON_DEMAND_FILES.find(({ url }) => self.registration.scope + url === address);
  if (file) event.respondWith(fetchAndKeep(file).then(withHeaders));
});
self.addEventListener('install', (event) => event.waitUntil(keepBackbones(ON_DEMAND_FILES)));
self.addEventListener('activate', (event) => {
  // Not awaited: in Firefox the claim stalls once a model has run, and requests wait for activation.
  void self.clients.claim();
  event.waitUntil(removeOthers(ON_DEMAND_FILES));
});
self.addEventListener('message', (event) => {
  if (event.data === TAKE_OVER) event.waitUntil(takeOverIfAlone(event.ports[0]));
  if (event.data === KEEP_BACKBONES) event.waitUntil(keepBackbones(ON_DEMAND_FILES));
});
