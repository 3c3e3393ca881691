import { findAdapter, type Adapter } from './adapter.ts';
import { BackendMismatch } from './agreement.ts';
import type { Gpu } from './gpuRunner.ts';
import { RunHistory, type GraphRecord, type GraphRecords } from './history.ts';
import { createRuntime, type HostRuntime } from './runtime.ts';
import { SelfTestFailure } from './selfTest.ts';
import type { Backend, BackendStatus } from './types.ts';

const MAX_THREADS = 8;

export interface BrowserOptions {
  /** Without it, each size of run goes where it is measured to be quicker. */
  forced?: Backend;
  /** What earlier workers measured and checked, by the key that `onRecord` gave them. */
  records: Record<string, GraphRecords>;
  onStatus: (status: BackendStatus) => void;
  onRecord: (adapter: string, graph: string, record: GraphRecord) => void;
}

function failureNote(error: unknown, rerun: boolean): string {
  let cause = 'failed';
  if (error instanceof SelfTestFailure) cause = 'failed its self-test';
  if (error instanceof BackendMismatch) cause = 'gave other numbers than WebAssembly';
  return `WebGPU ${cause}, so the work ${rerun ? 'was rerun' : 'stays'} on WebAssembly.`;
}

function gpuOf(
  { adapter, name, software }: Adapter,
  threads: number,
  { forced, records, onStatus, onRecord }: BrowserOptions,
): Gpu {
  let status: BackendStatus = { threads, adapter: name, software };
  const update = (change: BackendStatus): void => onStatus((status = { ...status, ...change }));
  update({ backend: forced ?? 'wasm' });

  // Another browser version compiles other shaders, and another release has other graphs. This
  // script's name carries a hash of the release.
  const key = [name, navigator.userAgent, threads, import.meta.url].join(' | ');
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  return {
    forced: forced === 'webgpu',
    maxTensorBytes: Math.min(maxStorageBufferBindingSize, maxBufferSize),
    maxStorageBuffers: adapter.limits.maxStorageBuffersPerShaderStage,
    history: new RunHistory(records[key], (graph, record) => onRecord(key, graph, record)),
    async start() {
      update({ gpuStarted: true });
      // An adapter that gives no device is found out before the large download.
      (await adapter.requestDevice()).destroy();
      return (await import('./webgpu.ts')).startWebGpu();
    },
    onSwitch: (backend) => update({ backend }),
    onFailure(error, rerun) {
      console.warn('WebGPU failed.', error);
      const fault = `${String(error)} On ${name}.`;
      onStatus({
        backend: 'wasm',
        threads,
        note: failureNote(error, rerun),
        fault,
        fellBack: rerun,
      });
    },
  };
}

/** For a worker. Unless WebGPU is forced, it is ready before the browser has looked for a GPU. */
export async function createBrowserRuntime(options: BrowserOptions): Promise<HostRuntime> {
  const { forced, onStatus } = options;
  const threads = crossOriginIsolated ? Math.min(navigator.hardwareConcurrency, MAX_THREADS) : 1;
  const runtime = createRuntime(async () => (await import('./wasm.ts')).startWasm(threads));
  const useWasm = (note?: string): void =>
    onStatus({ backend: 'wasm', threads, note, fellBack: forced === 'webgpu' });

  async function lookForGpu(): Promise<void> {
    const found = await findAdapter();
    if (typeof found === 'string') useWasm(found);
    else if (found.software && !forced) {
      useWasm(`This browser only has ${found.name}, which is slower than WebAssembly.`);
    } else runtime.addGpu(gpuOf(found, threads, options));
  }

  if (forced === 'wasm') useWasm('WebAssembly was chosen, in Settings or in the address.');
  else if (forced === 'webgpu') await lookForGpu();
  else {
    useWasm();
    void lookForGpu();
  }
  return runtime;
}
