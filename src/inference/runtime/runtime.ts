import { Engine, type GraphSpec } from './engine.ts';
import type { Executor } from './executor.ts';
import { GpuRunner, type Gpu } from './gpuRunner.ts';
import { GpuTensorLost, isOnGpu } from './gpuTensor.ts';
import { serialQueue } from './serial.ts';
import type {
  Feeds,
  GpuTensor,
  GraphSource,
  InferenceSession,
  RunOptions,
  Runtime,
  StageFeeds,
  Tensor,
} from './types.ts';

type Results = Record<string, Tensor | GpuTensor>;

export interface HostRuntime extends Runtime {
  /** Begins to load WebAssembly, unless all runs are to go to the GPU. */
  warmUp(): void;
  /** For a GPU that is found after the runtime was made, so that no run has waited for it. */
  addGpu(gpu: Gpu): void;
}

const LOST = 'WebGPU failed between two stages of a model.';

/** Runs graphs one at a time, each on WebAssembly or on the GPU. */
export function createRuntime(startWasm: () => Promise<Executor>, given?: Gpu): HostRuntime {
  const wasm = new Engine('wasm', startWasm);
  const queued = serialQueue();
  let gpu = given && new GpuRunner(given);
  let unnamed = 0;

  async function onHost(feeds: StageFeeds): Promise<Feeds> {
    if (!Object.values(feeds).some(isOnGpu)) return feeds as Feeds;
    if (!gpu?.working) throw new GpuTensorLost(LOST);
    return gpu.download(feeds).catch((error: unknown) => {
      gpu?.fail(error);
      throw new GpuTensorLost(LOST);
    });
  }

  async function onWasm(
    graph: GraphSpec,
    feeds: StageFeeds,
    options: RunOptions,
  ): Promise<Record<string, Tensor>> {
    const inputs = await onHost(feeds);
    const { results, ms } = await wasm.run(graph, inputs, options.outputs);
    const outputs = results as Record<string, Tensor>;
    gpu?.afterWasm({ graph, feeds: inputs, options, outputs, ms });
    return outputs;
  }

  async function run(graph: GraphSpec, feeds: StageFeeds, options: RunOptions): Promise<Results> {
    if (!gpu?.takes(graph, feeds, options)) return onWasm(graph, feeds, options);
    if (!gpu.isChecked(graph, feeds)) {
      const inputs = await onHost(feeds);
      const expected = (await wasm.run(graph, inputs, options.outputs)).results;
      await wasm.release(graph);
      return gpu
        .check(graph, inputs, options, expected as Record<string, Tensor>)
        .catch((error) => {
          gpu?.fail(error);
          return expected;
        });
    }
    try {
      return await gpu.run(graph, feeds, options);
    } catch (error) {
      if (Object.values(feeds).some(isOnGpu)) {
        gpu.fail(error);
        throw new GpuTensorLost(LOST);
      }
      // If this fails too, the graph or its input is at fault, and the GPU stays in use.
      const { results } = await wasm.run(graph, feeds, options.outputs);
      gpu.fail(error);
      return results;
    }
  }

  function session(
    source: GraphSource,
    name: string | undefined,
    keepOnGpu: boolean,
  ): InferenceSession<Tensor | GpuTensor> {
    const graph = {
      source,
      keepOnGpu,
      name: name ?? `unnamed graph ${++unnamed}`,
      lasting: !!name,
    };
    return {
      run(feeds, options = {}) {
        if (!gpu?.mayTake(graph)) wasm.prefetch(graph);
        return queued(() => run(graph, feeds, options));
      },
      release: () =>
        queued(async () => {
          await Promise.all([wasm.release(graph), gpu?.release(graph)]);
        }),
    };
  }

  return {
    get backend() {
      return gpu?.inUse ? 'webgpu' : 'wasm';
    },
    session: (graph, name) => session(graph, name, false) as InferenceSession,
    stage: (graph, name) => session(graph, name, true),
    warmUp() {
      if (!gpu?.inUse) wasm.start();
    },
    addGpu(found) {
      gpu = new GpuRunner(found);
    },
  };
}
