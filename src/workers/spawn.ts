import { proxy, wrap, type Remote } from 'comlink';
import type { Backend } from '../inference/runtime/types.ts';
import { storedRecords, storeRecord } from './backendSettings.ts';
import type { Connection, Listener } from './protocol.ts';
import type { WorkerApi } from './worker.ts';
import workerUrl from './worker.ts?worker&url';

/**
 * A worker takes its content security policy from its script's headers, or from the page if its
 * script is a blob. A page without isolation comes from a host that sends no such headers.
 */
function scriptUrl(): string {
  if (crossOriginIsolated) return workerUrl;
  const source = `import ${JSON.stringify(new URL(workerUrl, location.href))};`;
  return URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
}

/** How long a worker has to take its lock. One that dies sooner gives no sign at all. */
const START_MS = 20_000;

/** A worker that the browser kills fires no event, but it does let go of its locks. */
async function deathOf(remote: Remote<WorkerApi>): Promise<string> {
  const name = `ribolens-worker-${crypto.randomUUID()}`;
  const late = new Promise<'late'>((resolve) => setTimeout(resolve, START_MS, 'late'));
  if ((await Promise.race([remote.holdLock(name), late])) === 'late') return 'It did not start.';
  await navigator.locks.request(name, () => undefined);
  return 'The browser ended it, perhaps for want of memory.';
}

export function spawnWorker(backend: Backend | undefined, listener: Listener): Connection {
  const worker = new Worker(scriptUrl(), { type: 'module' });
  const remote = wrap<WorkerApi>(worker);
  const crash = (reason: string): void => listener({ type: 'crash', reason });

  worker.addEventListener('error', (event) => {
    event.preventDefault();
    crash(event.message || 'Its script could not be loaded.');
  });
  void remote.start(
    document.baseURI,
    { forced: backend, records: storedRecords() },
    proxy(listener),
    proxy((...entry: Parameters<typeof storeRecord>) => storeRecord(...entry)),
  );
  deathOf(remote).then(
    crash,
    // Without locks, as on plain HTTP, such a job waits until it is cancelled.
    () => undefined,
  );

  return {
    run: (id, name, input) => remote.run(id, name, input),
    cancel: (id) => void remote.cancel(id),
    terminate: () => worker.terminate(),
  };
}
