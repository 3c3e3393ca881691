import type { Bases } from '../../../bio/sequence.ts';
import { mapConcurrent, concurrencyFor } from '../../concurrency.ts';
import { stackingSession } from '../../runtime/stacking.ts';
import type { InferenceSession } from '../../runtime/types.ts';
import { subtask, type Task } from '../../task.ts';
import { windowsOf, type Window } from '../../windows.ts';
import { foldFeeds } from '../ribolens-fold/features.ts';
import { load as loadEngine } from '../ribolens-fold/model.ts';
import type { LoadContext, ReactivityModel } from '../types.ts';
import { widthOf } from './info.ts';

const WINDOW = 300;
const MARGIN = 50;
/** Each attention head has a score for every two bases, and there is a head for so many channels. */
const HEAD_WIDTH = 16;

type Run = ReturnType<typeof stackingSession>;

const singly =
  (session: InferenceSession): Run =>
  (feeds, options) =>
    session.run(feeds, options);

export interface ReactivityNetwork extends ReactivityModel {
  width: number;
  /** The last layer's activations, length x `width`. */
  embed: (bases: Bases, task: Task) => Promise<Float32Array>;
  /** The same embedding by a retrained copy of the network. */
  withGraph(graph: Uint8Array): Pick<ReactivityNetwork, 'embed'> & { release: () => Promise<void> };
}

export async function load({ info, runtime, read }: LoadContext): Promise<ReactivityNetwork> {
  const engine = await loadEngine({ read });
  const { name } = info.files[0];
  const width = widthOf(info);
  // Versions before the third were exported in plain operators.
  const graph = Object.assign(() => read(name), { fused: Number(info.version) >= 3 });
  // The first version's graph has no batch axis.
  const bundled =
    info.version === '1' ? singly(runtime.session(graph)) : stackingSession(runtime, graph);
  const concurrency = (): number => concurrencyFor(runtime.backend, info.origin);

  /** One of the network's outputs, length x `channels`. */
  async function run(
    network: Run,
    bases: Bases,
    output: string,
    channels: number,
    task: Task,
  ): Promise<Float32Array> {
    const fold = await engine.predict(bases, subtask(task, 0, 2));
    const feedsFor = foldFeeds(bases, fold.probabilities);
    const values = new Float32Array(bases.length * channels);
    const runWindow = async ({ keep, read }: Window): Promise<Float32Array> => {
      await subtask(task, 1, 2).progress(keep.start / bases.length);
      const largestTensorBytes = ((4 * width) / HEAD_WIDTH) * (read.end - read.start) ** 2;
      return (await network(feedsFor(read), { outputs: [output], largestTensorBytes }))[output]
        .data;
    };
    const windows = windowsOf(bases.length, WINDOW, MARGIN);
    for await (const [{ keep, read }, data] of mapConcurrent(windows, concurrency, runWindow)) {
      const [from, to] = [keep.start - read.start, keep.end - read.start];
      values.set(data.subarray(from * channels, to * channels), keep.start * channels);
    }
    return values;
  }

  return {
    width,
    embed: (bases, task) => run(bundled, bases, 'embedding', width, task),
    withGraph(graph) {
      const session = runtime.session(() => graph, `retrained, ${graph.length} bytes`);
      return {
        embed: (bases, task) => run(singly(session), bases, 'embedding', width, task),
        release: () => session.release(),
      };
    },
    async predict(bases, task) {
      const values = await run(bundled, bases, 'reactivity', 2, task);
      const probe = (index: number): Float32Array =>
        Float32Array.from(bases, (_, k) => values[2 * k + index]);
      return { '2A3': probe(0), DMS: probe(1) };
    },
  };
}
