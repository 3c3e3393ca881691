export type Backend = 'webgpu' | 'wasm';

export interface Tensor<Data = Float32Array> {
  data: Data;
  dims: readonly number[];
}

export type Feeds = Record<string, Tensor<Float32Array | Int32Array | BigInt64Array>>;

/** An output that was left on the GPU. It is good only as a later run's input. */
export interface GpuTensor {
  readonly location: 'gpu-buffer';
  readonly dims: readonly number[];
  dispose(): void;
}

export type StageFeeds = Record<string, Feeds[string] | GpuTensor>;

export interface RunOptions {
  /** The outputs to read back; all of them by default. */
  outputs?: readonly string[];
  /** The size of the run's largest tensor. One that the GPU cannot bind runs on WebAssembly. */
  largestTensorBytes?: number;
  /** The most storage buffers that one of its shaders binds, if over the 8 that WebGPU promises. */
  storageBuffers?: number;
}

export interface InferenceSession<Output = Tensor> {
  /** Runs are queued, and one that fails does not affect the next. */
  run(feeds: StageFeeds, options?: RunOptions): Promise<Record<string, Output>>;
  release(): Promise<void>;
}

/** An ONNX file, which may suit itself to the backend that will run it. */
export interface GraphSource {
  (backend: Backend): Promise<Uint8Array> | Uint8Array;
  /**
   * Its operators were fused on export. WebAssembly then skips the runtime's optimiser, which would
   * double the time to prepare the graph and save none in running it.
   */
  fused?: boolean;
}

export interface Runtime {
  /** The backend that is doing the work at present. */
  readonly backend: Backend;
  /**
   * A session for an ONNX graph. `graph` is called at the first run, and again if the work has to
   * move to another backend, so nobody needs to keep the bytes. What is measured of the graph is
   * remembered under `name`, and a graph without one goes to the GPU only if that is forced.
   */
  session(graph: GraphSource, name?: string): InferenceSession;
  /** The same, but outputs that were computed on the GPU stay there until they are disposed of. */
  stage(graph: GraphSource, name?: string): InferenceSession<Tensor | GpuTensor>;
}

export interface BackendStatus {
  /** The one that is doing the work. Unknown until the first job or warm-up. */
  backend?: Backend;
  /** Why WebGPU cannot be used, in words for the user. */
  note?: string;
  /** WebGPU was tried, or asked for, and failed, which the page should say. */
  fellBack?: boolean;
  /** The GPU's name, when one can be used. */
  adapter?: string;
  /** The GPU's runtime has been started, if only for a trial. */
  gpuStarted?: boolean;
  /** That adapter is a program on the CPU, so its times say nothing of a GPU. */
  software?: boolean;
  /** What WebGPU itself said when it failed. */
  fault?: string;
  /** How many threads WebAssembly may use. */
  threads?: number;
}
