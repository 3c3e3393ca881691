import { expose, transfer } from 'comlink';
import { createBrowserRuntime } from '../inference/runtime/browser.ts';
import type { Backend } from '../inference/runtime/types.ts';
import { JobHost } from './host.ts';
import { JOBS } from './jobs/table.ts';
import type { Listener, JobReply } from './protocol.ts';
import { transferablesOf } from './transferables.ts';

let host: JobHost;

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

const api = {
  start(appUrl: string, backend: Backend | undefined, emit: Listener): void {
    const runtime = once(() =>
      createBrowserRuntime(backend, (status) => emit({ type: 'status', status })),
    );
    // Its code is fetched only now, so that it is no part of the first screen's script.
    const library = once(async () => {
      const { openLibrary } = await import('./openLibrary.ts');
      return openLibrary(await runtime(), appUrl);
    });
    host = new JobHost(JOBS, { runtime, library }, emit);
  },

  async run(id: number, name: string, input: unknown): Promise<JobReply> {
    const reply = await host.run(id, name, input);
    return transfer(reply, transferablesOf(reply));
  },

  cancel(id: number): void {
    host.cancel(id);
  },

  /** Resolves once the worker holds this lock, which it does until it dies. */
  holdLock(name: string): Promise<void> {
    return new Promise((held, refused) => {
      navigator.locks.request(name, () => new Promise(() => held())).catch(refused);
    });
  },
};

export type WorkerApi = typeof api;

expose(api);
