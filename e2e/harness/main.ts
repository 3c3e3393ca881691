import mjs from 'onnxruntime-web/ort-wasm-simd-threaded.jspi.mjs?url';
import wasm from 'onnxruntime-web/ort-wasm-simd-threaded.jspi.wasm?url';
import type { Request } from '../../src/analysis/types.ts';
import * as client from '../../src/workers/client.ts';

/** Typed arrays as plain ones, which Playwright can compare. */
const plain = (value: unknown) =>
  JSON.parse(
    JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? [...(part as never)] : part)),
  );

const harness = {
  client,
  plain,
  request: (analysis: Request['analysis'], sequence: string, model?: string): Request => ({
    analysis,
    model,
    record: { id: 'test', sequence, warnings: [] },
  }),
  /** Has onnxruntime log to the console where it places each node of a graph. */
  async logPlacements(graph: string) {
    const ort = await import('onnxruntime-web/jspi');
    Object.assign(ort.env.wasm, { wasmPaths: { mjs, wasm }, numThreads: 1 });
    const options = { executionProviders: ['webgpu'], logSeverityLevel: 0 as const };
    await (await ort.InferenceSession.create(graph, options)).release();
  },
};

declare global {
  interface Window {
    harness: typeof harness;
  }
}

window.harness = harness;
