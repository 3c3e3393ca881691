import mjs from 'onnxruntime-web/ort-wasm-simd-threaded.mjs?url';
import wasm from 'onnxruntime-web/ort-wasm-simd-threaded.wasm?url';
import * as ort from 'onnxruntime-web/wasm';
import { ortExecutor, type Executor } from './executor.ts';
import { selfTestGraph } from './selfTest.ts';

export async function startWasm(threads: number): Promise<Executor> {
  ort.env.wasm.wasmPaths = { mjs, wasm };
  ort.env.wasm.numThreads = threads;
  const executor = ortExecutor(ort, 'wasm');
  // The runtime loads at its first graph, and should not wait for a model's download.
  await (await executor.compile(selfTestGraph(), { skipOptimiser: true })).release();
  return executor;
}
