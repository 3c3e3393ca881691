// The smaller build, for browsers that can suspend WebAssembly (JavaScript Promise Integration).
import * as ort from 'onnxruntime-web/jspi';
import mjs from 'onnxruntime-web/ort-wasm-simd-threaded.jspi.mjs?url';
import wasm from 'onnxruntime-web/ort-wasm-simd-threaded.jspi.wasm?url';

export function loadOrt(): typeof ort {
  ort.env.wasm.wasmPaths = { mjs, wasm };
  return ort;
}
