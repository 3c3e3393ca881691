import { checkAgreement } from './agreement.ts';
import { Engine, type GraphSpec } from './engine.ts';
import type { Executor } from './executor.ts';
import { isOnGpu } from './gpuTensor.ts';
import type { RunHistory } from './history.ts';
import type { Backend, Feeds, GpuTensor, RunOptions, StageFeeds, Tensor } from './types.ts';

/** The GPU's runtime is a large download, so it is not tried for less work than this. */
const WORTH_TRYING_MS = 2000;
/** A run waits for the GPU to start only if that is known to save this much. */
const WORTH_WAITING_MS = 2000;
/** The GPU counts as in use for this long after its last run. */
const IN_USE_MS = 2000;
/** A check holds for inputs up to this many times its own, since larger ones get other kernels. */
const CHECK_REACH = 4;
/** The most that copies of inputs and outputs may take while they wait for the GPU. */
const MAX_BACKLOG_BYTES = 64e6;

export interface Gpu {
  start(): Promise<Executor>;
  /** The largest tensor that it can bind. */
  maxTensorBytes: number;
  /** How many storage buffers one shader can bind. */
  maxStorageBuffers: number;
  /** It takes every run that it can. Otherwise it takes those on which it is measured to win. */
  forced: boolean;
  history: RunHistory;
  /** Told when the backend that is doing the work changes. */
  onSwitch(backend: Backend): void;
  /** Told once, when the GPU is given up. Unless `rerun`, no job had been relying on it. */
  onFailure(error: unknown, rerun: boolean): void;
}

export interface WasmRun {
  graph: GraphSpec;
  feeds: Feeds;
  options: RunOptions;
  outputs: Record<string, Tensor>;
  ms: number;
}

const sizesOf = (tensors: StageFeeds): number[] =>
  Object.values(tensors).map(({ dims }) => dims.reduce((product, size) => product * size, 1));

const valuesIn = (tensors: StageFeeds): number =>
  Math.max(
    1,
    sizesOf(tensors).reduce((sum, size) => sum + size, 0),
  );

function copyOf<T extends Feeds>(tensors: T): T {
  const entries = Object.entries(tensors);
  return Object.fromEntries(
    entries.map(([name, { data, dims }]) => [name, { data: data.slice(), dims }]),
  ) as unknown as T;
}

/** Decides which runs go to the GPU, and lets none go there before its graph has been checked. */
export class GpuRunner {
  readonly #gpu: Gpu;
  readonly #engine: Engine;
  /** Graphs that are compiled and checked, or on their way to that. */
  readonly #states = new Map<GraphSpec, 'preparing' | 'ready'>();
  /** The largest input checked in this worker, for graphs that the history does not know. */
  readonly #checked = new WeakMap<GraphSpec, number>();
  #working = true;
  #inUse: boolean;
  #lastRun = 0;
  #candidateMs = 0;
  #backlogBytes = 0;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#engine = new Engine('webgpu', () => gpu.start());
    this.#inUse = gpu.forced;
  }

  get working(): boolean {
    return this.#working;
  }

  get inUse(): boolean {
    return this.#working && this.#inUse;
  }

  isChecked(graph: GraphSpec, feeds: StageFeeds): boolean {
    return valuesIn(feeds) <= CHECK_REACH * this.#checkedSize(graph);
  }

  mayTake(graph: GraphSpec): boolean {
    return this.#working && (this.#gpu.forced || this.#checkedSize(graph) > 0);
  }

  takes(graph: GraphSpec, feeds: StageFeeds, options: RunOptions): boolean {
    if (!this.mayTake(graph) || !this.#fits(feeds, options)) return false;
    const { forced, history } = this.#gpu;
    if (forced) return true;
    return this.#states.get(graph) === 'ready'
      ? history.advise(graph.name, valuesIn(feeds)) !== 'wasm'
      : history.saving(graph.name, valuesIn(feeds)) > WORTH_WAITING_MS;
  }

  async run(
    graph: GraphSpec,
    feeds: StageFeeds,
    { outputs }: RunOptions,
  ): Promise<Record<string, Tensor | GpuTensor>> {
    const { results, ms } = await this.#engine.run(graph, feeds, outputs);
    // A graph's first run compiles its shaders.
    if (!this.#gpu.forced && this.#states.get(graph) === 'ready') {
      this.#gpu.history.addRun(graph.name, valuesIn(feeds), 'webgpu', ms);
    }
    this.#states.set(graph, 'ready');
    this.#lastRun = performance.now();
    this.#setInUse(true);
    return results;
  }

  /** Runs the graph, and gives its outputs if they agree with those `expected`. */
  async check(
    graph: GraphSpec,
    feeds: Feeds,
    options: RunOptions,
    expected: Record<string, Tensor>,
  ): Promise<Record<string, Tensor>> {
    this.#states.set(graph, 'preparing');
    const { results } = await this.#engine.run(graph, feeds, options.outputs);
    try {
      const outputs = await this.download(results);
      checkAgreement(graph.name, outputs, expected);
      // It may have been released meanwhile.
      if (this.#states.has(graph)) this.#states.set(graph, 'ready');
      if (graph.lasting) this.#gpu.history.markChecked(graph.name, valuesIn(feeds));
      else this.#checked.set(graph, valuesIn(feeds));
      return outputs;
    } finally {
      for (const tensor of Object.values(results)) if (isOnGpu(tensor)) tensor.dispose();
    }
  }

  /** Notes the run's time. If the GPU may do better, repeats the run there while no job waits. */
  afterWasm({ graph, feeds, options, outputs, ms }: WasmRun): void {
    const { forced, history } = this.#gpu;
    if (forced || !this.#working) return;
    if (performance.now() - this.#lastRun > IN_USE_MS) this.#setInUse(false);
    if (!graph.lasting || !this.#fits(feeds, options)) return;

    const values = valuesIn(feeds);
    history.addRun(graph.name, values, 'wasm', ms);
    const advice = history.advise(graph.name, values);
    if (advice === 'wasm' || this.#states.has(graph)) return;
    this.#candidateMs += ms;
    if (advice === 'trial' && this.#candidateMs < WORTH_TRYING_MS) return;

    const bytes = 4 * (values + valuesIn(outputs));
    if (this.#backlogBytes > 0 && this.#backlogBytes + bytes > MAX_BACKLOG_BYTES) return;
    this.#backlogBytes += bytes;
    // The caller may change these arrays, or transfer them to the page.
    this.check(graph, copyOf(feeds), options, copyOf(outputs))
      .catch((error: unknown) => this.fail(error, false))
      .finally(() => (this.#backlogBytes -= bytes));
  }

  download<T extends Feeds[string]>(
    tensors: Record<string, T | GpuTensor>,
  ): Promise<Record<string, T | Tensor>> {
    return this.#engine.download(tensors);
  }

  async release(graph: GraphSpec): Promise<void> {
    const wasReady = this.#states.get(graph) === 'ready';
    this.#states.delete(graph);
    const released = this.#engine.release(graph);
    // Otherwise the GPU may still be starting, which nothing should wait for.
    if (wasReady) await released;
  }

  fail(error: unknown, rerun = true): void {
    if (!this.#working) return;
    this.#working = false;
    this.#gpu.onFailure(error, rerun);
  }

  #checkedSize(graph: GraphSpec): number {
    return graph.lasting
      ? this.#gpu.history.checkedSize(graph.name)
      : (this.#checked.get(graph) ?? 0);
  }

  #fits(feeds: StageFeeds, { largestTensorBytes = 0, storageBuffers = 0 }: RunOptions): boolean {
    const largest = Math.max(largestTensorBytes, ...sizesOf(feeds).map((size) => 4 * size));
    return largest <= this.#gpu.maxTensorBytes && storageBuffers <= this.#gpu.maxStorageBuffers;
  }

  #setInUse(inUse: boolean): void {
    if (inUse === this.#inUse || !this.#working) return;
    this.#inUse = inUse;
    this.#gpu.onSwitch(inUse ? 'webgpu' : 'wasm');
  }
}
