export type Backend = 'webgpu' | 'wasm';

export interface Tensor<Data = Float32Array> {
  data: Data;
  dims: readonly number[];
}

export type Feeds = Record<string, Tensor<Float32Array | Int32Array>>;

export interface RunOptions {
  /** The outputs to read back; all of them by default. */
  outputs?: readonly string[];
  /** The size of the run's largest tensor. One that the GPU cannot bind runs on WebAssembly. */
  largestTensorBytes?: number;
}

export interface Session {
  /** Runs are queued, and one that fails does not affect the next. */
  run(feeds: Feeds, options?: RunOptions): Promise<Record<string, Tensor>>;
  release(): Promise<void>;
}

export interface Runtime {
  readonly backend: Backend;
  /**
   * A session for an ONNX graph. `graph` is called at the first run, and again if the work has to
   * move to another backend, so nobody needs to keep the bytes.
   */
  session(graph: () => Promise<Uint8Array> | Uint8Array): Session;
}

export interface BackendStatus {
  /** Unknown until the first job or warm-up has looked for a GPU. */
  backend?: Backend;
  /** Why WebGPU is not in use, in words for the user. */
  note?: string;
  /** WebGPU was tried, or asked for, and failed, which the page should say. */
  fellBack?: boolean;
  /** The GPU's name, when one is in use. */
  adapter?: string;
  /** How many threads WebAssembly may use. */
  threads?: number;
}
