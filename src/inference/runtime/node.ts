import { availableParallelism } from 'node:os';
import { ortExecutor } from './executor.ts';
import { createRuntime } from './runtime.ts';
import type { Runtime } from './types.ts';

const MAX_DEFAULT_THREADS = 8;

function threadCount(): number {
  const setting = process.env.RIBOLENS_THREADS;
  if (!setting) return Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
  if (/^[1-9]\d*$/.test(setting)) return Number(setting);
  throw new RangeError(`RIBOLENS_THREADS must be a whole number above 0, not "${setting}".`);
}

let runtime: Runtime | undefined;

/** WebAssembly under Node. onnxruntime has one module a process, so all callers share one queue. */
export function createNodeRuntime(): Runtime {
  const threads = threadCount();
  return (runtime ??= createRuntime(async () => {
    const ort = await import('onnxruntime-web');
    ort.env.wasm.numThreads = threads;
    return ortExecutor(ort, 'wasm');
  }));
}
