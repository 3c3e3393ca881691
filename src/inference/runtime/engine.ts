import type { CompiledGraph, Executor } from './executor.ts';
import { isOnGpu } from './gpuTensor.ts';
import { once, serialQueue } from './serial.ts';
import type { Backend, GpuTensor, GraphSource, StageFeeds, Tensor } from './types.ts';

/** A graph as a session knows it. Engines tell graphs apart by this object. */
export interface GraphSpec {
  source: GraphSource;
  name: string;
  /** The name means the same graph in a later worker, so its timings and its check are kept. */
  lasting: boolean;
  keepOnGpu: boolean;
}

export interface TimedRun {
  results: Record<string, Tensor | GpuTensor>;
  /** Without the time to start, to compile the graph, or to wait for other runs. */
  ms: number;
}

/** An executor that starts on demand, compiles each graph once and takes one call at a time. */
export class Engine {
  readonly #backend: Backend;
  readonly #executor: () => Promise<Executor>;
  readonly #queued = serialQueue();
  readonly #compiled = new Map<GraphSpec, CompiledGraph>();
  readonly #fetched = new WeakMap<GraphSpec, Promise<Uint8Array>>();

  constructor(backend: Backend, start: () => Promise<Executor>) {
    this.#backend = backend;
    this.#executor = once(start);
  }

  /** Begins to load the runtime. A failure is met again by the first run. */
  start(): void {
    this.#executor().catch(() => undefined);
  }

  /** Begins to fetch a graph, so that it downloads beside the runtime and the other graphs. */
  prefetch(graph: GraphSpec): void {
    if (this.#compiled.has(graph) || this.#fetched.has(graph)) return;
    this.start();
    const bytes = (async () => graph.source(this.#backend))();
    bytes.catch(() => undefined);
    this.#fetched.set(graph, bytes);
  }

  run(graph: GraphSpec, feeds: StageFeeds, outputs?: readonly string[]): Promise<TimedRun> {
    return this.#queued(async () => {
      const compiled = this.#compiled.get(graph) ?? (await this.#compile(graph));
      const start = performance.now();
      const results = await compiled.run(feeds, outputs);
      return { results, ms: performance.now() - start };
    });
  }

  /** The same tensors, with those that are on the GPU read back. */
  async download<T extends StageFeeds[string]>(
    tensors: Record<string, T | GpuTensor>,
  ): Promise<Record<string, T | Tensor>> {
    const read: Record<string, T | Tensor> = {};
    for (const [name, tensor] of Object.entries(tensors)) {
      read[name] = isOnGpu(tensor)
        ? await this.#queued(async () => (await this.#executor()).download(tensor))
        : tensor;
    }
    return read;
  }

  release(graph: GraphSpec): Promise<void> {
    return this.#queued(async () => {
      const compiled = this.#compiled.get(graph);
      this.#compiled.delete(graph);
      this.#fetched.delete(graph);
      // A graph on a lost GPU cannot be released, and has nothing left to free.
      await compiled?.release().catch(() => undefined);
    });
  }

  async #compile(graph: GraphSpec): Promise<CompiledGraph> {
    try {
      const executor = await this.#executor();
      const bytes = await (this.#fetched.get(graph) ?? graph.source(this.#backend));
      const compiled = await executor.compile(bytes, {
        keepOnGpu: graph.keepOnGpu,
        skipOptimiser: graph.source.fused,
      });
      this.#compiled.set(graph, compiled);
      return compiled;
    } finally {
      this.#fetched.delete(graph);
    }
  }
}
