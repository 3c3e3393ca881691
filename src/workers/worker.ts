import { expose, transfer } from 'comlink';
import { ModelLibrary } from '../analysis/library.ts';
import { httpSource } from '../analysis/sources/http.ts';
import { createBrowserRuntime } from '../inference/runtime/browser.ts';
import type { Backend } from '../inference/runtime/types.ts';
import { JobHost } from './host.ts';
import { JOBS } from './jobs/table.ts';
import type { Listener, Outcome } from './protocol.ts';
import { transferablesOf } from './transferables.ts';

let host: JobHost;

const api = {
  start(appUrl: string, backend: Backend | undefined, emit: Listener): void {
    let library: Promise<ModelLibrary> | undefined;
    const openLibrary = async (): Promise<ModelLibrary> => {
      const runtime = await createBrowserRuntime(backend, (status) =>
        emit({ type: 'status', status }),
      );
      return new ModelLibrary(runtime, httpSource(appUrl));
    };
    host = new JobHost(JOBS, () => (library ??= openLibrary()), emit);
  },

  async run(id: number, name: string, input: unknown): Promise<Outcome> {
    const outcome = await host.run(id, name, input);
    return transfer(outcome, transferablesOf(outcome));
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
