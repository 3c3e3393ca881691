import { ortExecutor, type CompiledGraph, type CompileOptions, type Executor } from './executor.ts';
import { selfTest, selfTestGraph } from './selfTest.ts';
import { hideSubgroups } from './subgroups.ts';
import type { InferenceSession } from './types.ts';

/**
 * A lost device can leave a run pending for ever, and a failed GPU command can leave it with
 * zeros. Here both become errors. Rejects if the GPU fails its self-test.
 */
export async function startWebGpu(): Promise<Executor> {
  const { loadOrt } = await ('Suspending' in WebAssembly
    ? import('./webgpuJspi.ts')
    : import('./webgpuAsyncify.ts'));
  const ort = await loadOrt();
  hideSubgroups();
  // Only shape arithmetic stays on the CPU.
  ort.env.wasm.numThreads = 1;
  const executor = ortExecutor(ort, 'webgpu');

  let fault: Error | undefined;
  let interrupt: ((error: Error) => void) | undefined;
  const fail = (message: string): void => interrupt?.((fault ??= new Error(message)));

  function guarded<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      interrupt = reject;
      if (fault) reject(fault);
      else work().then(resolve, reject);
    });
  }

  const watched = new WeakSet<GPUDevice>();
  function watch(device: GPUDevice): void {
    if (watched.has(device)) return;
    watched.add(device);
    device.addEventListener('uncapturederror', ({ error }) => fail(error.message));
    void device.lost.then(({ message }) => fail(`the device was lost. ${message}`));
  }

  async function compile(
    bytes: Uint8Array,
    { keepOnGpu }: CompileOptions = {},
  ): Promise<CompiledGraph> {
    const graph = await guarded(() => executor.compile(bytes, { keepOnGpu }));
    const device = await ort.env.webgpu.device;
    watch(device);
    return {
      run: (feeds, outputs) =>
        guarded(async () => {
          const results = await graph.run(feeds, outputs);
          // With nothing read back, progress would run ahead of the GPU, and of a cancel.
          if (keepOnGpu) await device.queue.onSubmittedWorkDone();
          return results;
        }),
      release: () => guarded(() => graph.release()),
    };
  }

  await selfTest((await compile(selfTestGraph())) as InferenceSession);
  // The runtime has compiled it by now.
  delete ort.env.wasm.wasmBinary;
  return { ...executor, compile, download: (tensor) => guarded(() => executor.download(tensor)) };
}
