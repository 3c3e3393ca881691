import type { Graph, Value } from '../graph/graph.ts';
import { GpuTensorLost, isOnGpu } from '../runtime/gpuTensor.ts';
import type { Feeds, Runtime, StageFeeds, Tensor } from '../runtime/types.ts';
import type { Task } from '../task.ts';

/** A graph cannot have an input and an output of one name. */
const NEXT = 'next:';

/** Makes a value the next stage's input of this name, or the last stage's result. */
export function handOn(name: string, value: Value): void {
  value.graph.output(NEXT + name, value);
}

function handedOn<T>(outputs: Record<string, T>): Record<string, T> {
  const entries = Object.entries(outputs);
  return Object.fromEntries(entries.map(([name, value]) => [name.slice(NEXT.length), value]));
}

function dispose(feeds: StageFeeds): void {
  for (const tensor of Object.values(feeds)) if (isOnGpu(tensor)) tensor.dispose();
}

/** `first` goes to the first stage, and `shared` to every stage. */
export type Stages = (first: Feeds, task: Task, shared?: Feeds) => Promise<Record<string, Tensor>>;

/**
 * Runs a large network as a row of graphs, each fed the outputs of the one before. A run cannot be
 * interrupted, so this is what lets it report progress and be cancelled. It also spares memory,
 * since the runtime holds several copies of a graph while it loads one. On a GPU, only the last
 * stage's outputs are read back.
 */
export function inStages(runtime: Runtime, graphs: readonly Graph[]): Stages {
  const stages = graphs.slice(0, -1).map((graph) => runtime.stage(() => graph.serialise()));
  const last = runtime.session(() => graphs[stages.length].serialise());

  const run: Stages = async (first, task, shared) => {
    let feeds: StageFeeds = first;
    try {
      for (const [index, stage] of stages.entries()) {
        const outputs = await stage.run({ ...shared, ...feeds });
        dispose(feeds);
        feeds = handedOn(outputs);
        await task.progress((index + 1) / graphs.length);
      }
      const outputs = await last.run({ ...shared, ...feeds });
      await task.progress(1);
      return handedOn(outputs);
    } finally {
      dispose(feeds);
    }
  };

  return (first, task, shared) =>
    run(first, task, shared).catch((error: unknown) => {
      if (error instanceof GpuTensorLost) return run(first, task, shared);
      throw error;
    });
}
