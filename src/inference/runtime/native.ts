// onnxruntime-node, an optional peer dependency. It is found at run time, so no build holds it.
import { createRequire } from 'node:module';
import type * as Ort from 'onnxruntime-web';
import { ortExecutor, type Executor } from './executor.ts';

const PACKAGE = 'onnxruntime-node';
const require = createRequire(import.meta.url);

/** Its execution providers. All but `cpu` use a GPU. */
export const PROVIDERS = ['cpu', 'cuda', 'dml', 'coreml', 'webgpu'] as const;
export type Provider = (typeof PROVIDERS)[number];

export type NativeOrt = typeof Ort & { listSupportedBackends(): { name: string }[] };

export function isNativeInstalled(): boolean {
  try {
    return Boolean(require.resolve(PACKAGE));
  } catch {
    return false;
  }
}

const firstLine = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).split('\n')[0];

/** Throws unless the package is installed, loads, and has the provider on this platform. */
export function loadNative(provider: Provider): NativeOrt {
  if (!isNativeInstalled()) {
    throw new Error(`The ${provider} backend needs ${PACKAGE}. Install it beside ribolens.`);
  }
  let ort: NativeOrt;
  try {
    ort = require(PACKAGE) as NativeOrt;
  } catch (cause) {
    throw new Error(`${PACKAGE} is installed but does not load: ${firstLine(cause)}`, { cause });
  }
  const offered = ort.listSupportedBackends().map(({ name }) => name);
  if (offered.includes(provider)) return ort;
  const usable = PROVIDERS.filter((name) => offered.includes(name)).join(', ');
  throw new Error(`${PACKAGE} has no ${provider} provider on this platform. It has: ${usable}.`);
}

export function nativeExecutor(ort: NativeOrt, provider: Provider, threads: number): Executor {
  // To the models it is WebAssembly: they build the same graphs, and every tensor is in main memory.
  const executor = ortExecutor(ort, 'wasm', {
    executionProviders: [provider],
    intraOpNumThreads: threads,
    // Each graph has its own arena and threads. Pangolin has 24 graphs, of which one runs at a time.
    enableCpuMemArena: false,
    enableMemPattern: false,
    extra: { session: { force_spinning_stop: '1' } },
  });
  return {
    ...executor,
    compile: (graph) =>
      executor.compile(graph).catch((cause: unknown) => {
        throw new Error(`The ${provider} backend did not start: ${firstLine(cause)}`, { cause });
      }),
  };
}
