import type { Executor } from './executor.ts';
import { createRuntime } from './runtime.ts';
import { SelfTestFailure } from './selfTest.ts';
import type { Backend, BackendStatus, Runtime } from './types.ts';

const MAX_THREADS = 8;

/** The adapter to use, or the reason for using none. */
async function chooseAdapter(forced?: Backend): Promise<GPUAdapter | string> {
  if (forced === 'wasm') return 'The address asks for WebAssembly.';
  if (!navigator.gpu) return 'This browser has no WebGPU.';
  const adapter = await navigator.gpu
    .requestAdapter({ powerPreference: 'high-performance' })
    .catch(() => null);
  if (!adapter) return 'This browser offers no GPU.';
  if (adapter.info.isFallbackAdapter && forced !== 'webgpu') {
    return `This browser only has ${adapterName(adapter)}, which is slower than WebAssembly.`;
  }
  return adapter;
}

function adapterName({ info }: GPUAdapter): string {
  const name = info.description || `${info.vendor} ${info.architecture}`.trim() || 'an unnamed GPU';
  return info.isFallbackAdapter ? `a software adapter (${name})` : name;
}

/** For a worker. `report` hears which backend was chosen, and again if WebGPU gives way. */
export async function createBrowserRuntime(
  forced: Backend | undefined,
  report: (status: BackendStatus) => void,
): Promise<Runtime> {
  const threads = crossOriginIsolated ? Math.min(navigator.hardwareConcurrency, MAX_THREADS) : 1;
  const startWasm = async (): Promise<Executor> => (await import('./wasm.ts')).startWasm(threads);

  const adapter = await chooseAdapter(forced);
  if (typeof adapter === 'string') {
    report({ backend: 'wasm', threads, note: adapter, fellBack: forced === 'webgpu' });
    return createRuntime(startWasm);
  }

  report({
    backend: 'webgpu',
    adapter: adapterName(adapter),
    software: adapter.info.isFallbackAdapter,
  });
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  return createRuntime(startWasm, {
    async start() {
      // An adapter that gives no device is found out before the large download.
      (await adapter.requestDevice()).destroy();
      return (await import('./webgpu.ts')).startWebGpu();
    },
    maxTensorBytes: Math.min(maxStorageBufferBindingSize, maxBufferSize),
    onFailure(error) {
      console.warn('WebGPU failed.', error);
      const wrong = error instanceof SelfTestFailure;
      const note = `WebGPU failed${wrong ? ' its self-test' : ''}, so the work was rerun on WebAssembly.`;
      const fault = `${String(error)} On ${adapterName(adapter)}.`;
      report({ backend: 'wasm', threads, note, fault, fellBack: true });
    },
  });
}
