import { create } from 'zustand';
import { KEEP_BACKBONES, TAKE_OVER } from '../../../workers/service/messages.ts';
import { notify } from '../state/notices.ts';

/** Lets the first screen and the first analysis have the network before the copy is made. */
const HEAD_START_MS = 3000;
const TAKE_OVER_MS = 5000;

export type OfflineCopy = 'unavailable' | 'saving' | 'ready' | 'failed';

export const useOfflineCopy = create<OfflineCopy>(() => 'unavailable');

/** Absent on plain HTTP, and some browsers throw when site data is blocked. */
function serviceWorkers(): ServiceWorkerContainer | undefined {
  try {
    return import.meta.env.PROD ? navigator.serviceWorker : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Moves to a release that is waiting, if no other tab is open, and says whether it did. The page
 * must then be reloaded, so this is only for a page that has not yet begun any work.
 */
export async function takeUpdate(): Promise<boolean> {
  const container = serviceWorkers();
  if (!container?.controller) return false;
  const waiting = (await container.getRegistration().catch(() => undefined))?.waiting;
  if (!waiting) return false;

  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    let agreed = false;
    port1.onmessage = ({ data }: MessageEvent<boolean>) => {
      agreed = data;
      if (!agreed) resolve(false);
    };
    container.addEventListener('controllerchange', () => resolve(true));
    setTimeout(() => resolve(agreed), TAKE_OVER_MS);
    waiting.postMessage(TAKE_OVER, [port2]);
  });
}

function follow(registration: ServiceWorkerRegistration): void {
  const { installing, waiting, active } = registration;
  useOfflineCopy.setState(active ? 'ready' : (installing ?? waiting) ? 'saving' : 'failed', true);
  if (active && waiting) {
    notify(
      'note',
      'A new version of Ribolens is ready. It starts when you next open or reload Ribolens in a single tab.',
    );
  }
}

async function register(container: ServiceWorkerContainer): Promise<void> {
  const registration = await container.register('sw.js');
  const watch = (): void => {
    const worker = registration.installing;
    worker?.addEventListener('statechange', () => {
      if (worker.state === 'redundant' && !container.controller) {
        useOfflineCopy.setState('failed', true);
      } else follow(registration);
    });
    follow(registration);
  };
  registration.addEventListener('updatefound', watch);
  watch();
}

/** Has the service worker save the app, and says when a later release is waiting. */
export function keepOfflineCopy(): void {
  const container = serviceWorkers();
  if (!container) return;
  const saved = container.controller !== null;
  useOfflineCopy.setState(saved ? 'ready' : 'saving', true);
  const start = (): void =>
    void register(container).catch(() => useOfflineCopy.setState(saved ? 'ready' : 'failed', true));
  setTimeout(start, saved ? 0 : HEAD_START_MS);
}

/** Adds to the offline copy any earlier backbone that a stored head needs. */
export function keepBackbonesOffline(): void {
  void serviceWorkers()?.ready.then(({ active }) => active?.postMessage(KEEP_BACKBONES));
}
