import { ortExecutor } from './executor.ts';
import { isNativeInstalled, loadNative, nativeExecutor, PROVIDERS } from './native.ts';
import { createRuntime } from './runtime.ts';
import { threadCount } from './threadCount.ts';
import type { Runtime } from './types.ts';

/** `auto` is `cpu` where onnxruntime-node is installed, and else `wasm`. */
export const BACKEND_CHOICES = ['auto', 'wasm', ...PROVIDERS] as const;
export type BackendChoice = (typeof BACKEND_CHOICES)[number];
export type NodeBackend = Exclude<BackendChoice, 'auto'>;

export interface ChosenBackend {
  name: NodeBackend;
  /** Such as `cpu (onnxruntime-node 1.31.1)`. */
  description: string;
  /** Why `auto` passed over an installed onnxruntime-node. */
  warning?: string;
}

const WASM: ChosenBackend = { name: 'wasm', description: 'wasm (onnxruntime-web)' };

function native(name: Exclude<NodeBackend, 'wasm'>): ChosenBackend {
  const version = loadNative(name).env.versions.node ?? '';
  return { name, description: `${name} (onnxruntime-node ${version})` };
}

/** Without a choice, `RIBOLENS_BACKEND` decides. Throws if a backend that is named cannot be had. */
export function chooseBackend(given?: BackendChoice): ChosenBackend {
  const wanted = given ?? (process.env.RIBOLENS_BACKEND || 'auto');
  const choice = BACKEND_CHOICES.find((name) => name === wanted);
  if (!choice) {
    const subject = given ? 'The backend' : 'RIBOLENS_BACKEND';
    throw new RangeError(
      `${subject} must be one of ${BACKEND_CHOICES.join(', ')}, not "${wanted}".`,
    );
  }
  if (choice === 'wasm' || (choice === 'auto' && !isNativeInstalled())) return WASM;
  if (choice !== 'auto') return native(choice);
  try {
    return native('cpu');
  } catch (error) {
    return { ...WASM, warning: (error as Error).message };
  }
}

const runtimes = new Map<NodeBackend, Runtime>();

/** onnxruntime has one module a process, so all callers of a backend share one queue. */
export function createNodeRuntime(backend: NodeBackend = chooseBackend().name): Runtime {
  const threads = threadCount();
  const runtime =
    runtimes.get(backend) ??
    createRuntime(async () => {
      if (backend !== 'wasm') return nativeExecutor(loadNative(backend), backend, threads);
      const ort = await import('onnxruntime-web');
      ort.env.wasm.numThreads = threads;
      return ortExecutor(ort, 'wasm');
    });
  runtimes.set(backend, runtime);
  return runtime;
}
