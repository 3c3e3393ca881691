import { expose, transfer } from 'comlink';
import { createBrowserRuntime, type BrowserOptions } from '../inference/runtime/browser.ts';
import { once } from '../inference/runtime/serial.ts';
import { JobHost } from './host.ts';
import { JOBS } from './jobs/table.ts';
import type { Listener, JobReply } from './protocol.ts';
import { transferablesOf } from './transferables.ts';

let host: JobHost;

const api = {
  start(
    appUrl: string,
    backends: Pick<BrowserOptions, 'forced' | 'records'>,
    emit: Listener,
    onRecord: BrowserOptions['onRecord'],
  ): void {
    const runtime = once(() =>
      createBrowserRuntime({
        ...backends,
        onStatus: (status) => emit({ type: 'status', status }),
        onRecord,
      }),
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
