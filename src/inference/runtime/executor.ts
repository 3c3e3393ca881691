import type * as Ort from 'onnxruntime-web';
import { RuntimeCrash } from './crash.ts';
import { isOnGpu } from './gpuTensor.ts';
import type { Backend, GpuTensor, StageFeeds, Tensor } from './types.ts';

export interface CompiledGraph {
  run(feeds: StageFeeds, outputs?: readonly string[]): Promise<Record<string, Tensor | GpuTensor>>;
  release(): Promise<void>;
}

export interface CompileOptions {
  keepOnGpu?: boolean;
  skipOptimiser?: boolean;
}

/** One build of onnxruntime on one backend. It takes one call at a time. */
export interface Executor {
  readonly backend: Backend;
  compile(graph: Uint8Array, options?: CompileOptions): Promise<CompiledGraph>;
  download(tensor: GpuTensor): Promise<Tensor>;
}

function rethrow(error: unknown): never {
  // Emscripten can throw a bare pointer to a C++ exception.
  const message = error instanceof Error ? error.message : `onnxruntime failed (${String(error)})`;
  const fatal = error instanceof WebAssembly.RuntimeError || /no available backend/.test(message);
  throw new (fatal ? RuntimeCrash : Error)(message, { cause: error });
}

export function ortExecutor(
  ort: typeof Ort,
  backend: Backend,
  overrides: Ort.InferenceSession.SessionOptions = {},
): Executor {
  ort.env.logLevel = 'error';
  function toOrt(tensor: StageFeeds[string]): Ort.Tensor {
    if (isOnGpu(tensor)) return tensor as Ort.Tensor;
    const { data, dims } = tensor;
    // Each kind of array has an overload of its own.
    if (data instanceof BigInt64Array) return new ort.Tensor(data, dims);
    return data instanceof Int32Array ? new ort.Tensor(data, dims) : new ort.Tensor(data, dims);
  }
  const fromOrt = (tensor: Ort.Tensor): Tensor | GpuTensor =>
    tensor.location === 'gpu-buffer'
      ? (tensor as GpuTensor)
      : { data: tensor.data as Float32Array, dims: tensor.dims };

  return {
    backend,
    async download(tensor) {
      const data = await (tensor as Ort.Tensor).getData().catch(rethrow);
      return { data: data as Float32Array, dims: tensor.dims };
    },
    async compile(graph, { keepOnGpu, skipOptimiser } = {}) {
      const options: Ort.InferenceSession.SessionOptions = {
        executionProviders: [backend],
        logSeverityLevel: 3,
        ...(keepOnGpu && backend === 'webgpu' && { preferredOutputLocation: 'gpu-buffer' }),
        ...(skipOptimiser && { graphOptimizationLevel: 'disabled' }),
        ...overrides,
      };
      const session = await ort.InferenceSession.create(graph, options).catch(rethrow);
      return {
        async run(feeds, outputs = session.outputNames) {
          const inputs = mapValues(feeds, toOrt);
          const results = await session.run(inputs, outputs).catch(rethrow);
          return mapValues(results, fromOrt);
        },
        release: () => session.release(),
      };
    },
  };
}

function mapValues<T, U>(values: Record<string, T>, map: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, map(value)]));
}
