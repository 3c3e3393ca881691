import type { CompiledGraph, Executor } from './executor.ts';
import { GpuTensorLost, isOnGpu } from './gpuTensor.ts';
import type {
  GpuTensor,
  GraphSource,
  RunOptions,
  Runtime,
  InferenceSession,
  StageFeeds,
  Tensor,
} from './types.ts';

export interface Gpu {
  start(): Promise<Executor>;
  /** The largest tensor that it can bind. */
  maxTensorBytes: number;
  /** Told once, when the work moves to WebAssembly for good. */
  onFailure(error: unknown): void;
}

/** Remembers a result, but not a failure. */
function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: { value: T } | undefined;
  return async () => (made ??= { value: await make() }).value;
}

function largestTensor(feeds: StageFeeds, { largestTensorBytes = 0 }: RunOptions): number {
  const sizes = Object.values(feeds).map((each) => (isOnGpu(each) ? 0 : each.data.byteLength));
  return Math.max(largestTensorBytes, ...sizes);
}

/** Runs graphs one at a time: on the GPU while there is one that works, else on WebAssembly. */
export function createRuntime(startWasm: () => Promise<Executor>, gpu?: Gpu): Runtime {
  const wasm = once(startWasm);
  let webgpu = gpu && { ...gpu, executor: once(() => gpu.start()) };

  let tail: Promise<unknown> = Promise.resolve();
  function queued<T>(work: () => Promise<T>): Promise<T> {
    const result = tail.then(work);
    tail = result.catch(() => undefined);
    return result;
  }

  async function onBestEngine<T>(
    bytes: number,
    work: (executor: Executor) => Promise<T>,
  ): Promise<T> {
    if (!webgpu || bytes > webgpu.maxTensorBytes) return work(await wasm());
    try {
      return await work(await webgpu.executor());
    } catch (error) {
      // If this fails too, the graph or its input is at fault, and the GPU stays in use.
      const result = await work(await wasm());
      webgpu.onFailure(error);
      webgpu = undefined;
      return result;
    }
  }

  /** For work whose input is on the GPU, and so cannot simply be moved. */
  async function onGpu<T>(work: (executor: Executor) => Promise<T>): Promise<T> {
    try {
      if (webgpu) return await work(await webgpu.executor());
    } catch (error) {
      webgpu?.onFailure(error);
      webgpu = undefined;
    }
    throw new GpuTensorLost('WebGPU failed between two stages of a model.');
  }

  function session(graph: GraphSource, keepOnGpu: boolean): InferenceSession<Tensor | GpuTensor> {
    const compiled = new Map<Executor, CompiledGraph>();
    async function compiledFor(executor: Executor): Promise<CompiledGraph> {
      const ready =
        compiled.get(executor) ??
        (await executor.compile(await graph(executor.backend), keepOnGpu));
      compiled.set(executor, ready);
      return ready;
    }
    return {
      run(feeds, options = {}) {
        const work = async (executor: Executor): ReturnType<CompiledGraph['run']> =>
          (await compiledFor(executor)).run(feeds, options.outputs);
        return queued(() =>
          Object.values(feeds).some(isOnGpu)
            ? onGpu(work)
            : onBestEngine(largestTensor(feeds, options), work),
        );
      },
      release: () =>
        queued(async () => {
          // A graph on a lost GPU cannot be released, and has nothing left to free.
          await Promise.allSettled([...compiled.values()].map((each) => each.release()));
          compiled.clear();
        }),
    };
  }

  return {
    get backend() {
      return webgpu ? 'webgpu' : 'wasm';
    },
    session: (graph) => session(graph, false) as InferenceSession,
    stage: (graph) => session(graph, true),
  };
}
