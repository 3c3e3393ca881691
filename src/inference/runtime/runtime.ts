import type { CompiledGraph, Engine } from './engine.ts';
import type { Feeds, RunOptions, Runtime, Session } from './types.ts';

export interface Gpu {
  start(): Promise<Engine>;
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

function largestTensor(feeds: Feeds, { largestTensorBytes = 0 }: RunOptions): number {
  return Math.max(largestTensorBytes, ...Object.values(feeds).map(({ data }) => data.byteLength));
}

/** Runs graphs one at a time: on the GPU while there is one that works, else on WebAssembly. */
export function createRuntime(startWasm: () => Promise<Engine>, gpu?: Gpu): Runtime {
  const wasm = once(startWasm);
  let webgpu = gpu && { ...gpu, engine: once(() => gpu.start()) };

  let tail: Promise<unknown> = Promise.resolve();
  function queued<T>(work: () => Promise<T>): Promise<T> {
    const result = tail.then(work);
    tail = result.catch(() => undefined);
    return result;
  }

  async function onBestEngine<T>(bytes: number, work: (engine: Engine) => Promise<T>): Promise<T> {
    if (!webgpu || bytes > webgpu.maxTensorBytes) return work(await wasm());
    try {
      return await work(await webgpu.engine());
    } catch (error) {
      // If this fails too, the graph or its input is at fault, and the GPU stays in use.
      const result = await work(await wasm());
      webgpu.onFailure(error);
      webgpu = undefined;
      return result;
    }
  }

  function session(graph: () => Promise<Uint8Array> | Uint8Array): Session {
    const compiled = new Map<Engine, CompiledGraph>();
    async function compiledFor(engine: Engine): Promise<CompiledGraph> {
      const ready = compiled.get(engine) ?? (await engine.compile(await graph()));
      compiled.set(engine, ready);
      return ready;
    }
    return {
      run: (feeds, options = {}) =>
        queued(() =>
          onBestEngine(largestTensor(feeds, options), async (engine) =>
            (await compiledFor(engine)).run(feeds, options.outputs),
          ),
        ),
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
    session,
  };
}
