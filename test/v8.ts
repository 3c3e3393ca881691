/** A test ends too soon to repay optimising any of onnxruntime but its hottest kernels. */
export const SHORT_LIVED_WASM = '--wasm-tiering-budget=300000000';
