// The build for any browser. It is over the 25 MiB that some hosts allow a file, so it comes in parts.
import mjs from 'onnxruntime-web/ort-wasm-simd-threaded.asyncify.mjs?url';
import parts from 'onnxruntime-web/ort-wasm-simd-threaded.asyncify.wasm?parts';
import * as ort from 'onnxruntime-web/webgpu';

async function fetchPart(url: string): Promise<Blob> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The server answered ${url} with status ${response.status}.`);
  return response.blob();
}

export async function loadOrt(): Promise<typeof ort> {
  ort.env.wasm.wasmPaths = { mjs };
  ort.env.wasm.wasmBinary = await new Blob(await Promise.all(parts.map(fetchPart))).arrayBuffer();
  return ort;
}
