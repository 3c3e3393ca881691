import type { Graph, Value } from '../graph/graph.ts';
import type { Feeds, Runtime, Tensor } from '../runtime/types.ts';
import type { Task } from '../task.ts';

/** A graph cannot have an input and an output of one name. */
const NEXT = 'next:';

/** Makes a value the next stage's input of this name, or the last stage's result. */
export function handOn(name: string, value: Value): void {
  value.graph.output(NEXT + name, value);
}

/** `first` goes to the first stage, and `shared` to every stage. */
export type Stages = (first: Feeds, task: Task, shared?: Feeds) => Promise<Record<string, Tensor>>;

/**
 * Runs a large network as a row of graphs, each fed the outputs of the one before. A run cannot be
 * interrupted, so this is what lets it report progress and be cancelled. It also spares memory,
 * since the runtime holds several copies of a graph while it loads one.
 */
export function inStages(runtime: Runtime, graphs: readonly Graph[]): Stages {
  const sessions = graphs.map((graph) => runtime.session(() => graph.serialise()));
  return async (first, task, shared) => {
    let outputs: Record<string, Tensor> | undefined;
    for (const [index, session] of sessions.entries()) {
      const handed = Object.entries(await session.run({ ...shared, ...(outputs ?? first) }));
      outputs = Object.fromEntries(handed.map(([name, value]) => [name.slice(NEXT.length), value]));
      await task.progress((index + 1) / sessions.length);
    }
    return outputs ?? {};
  };
}
