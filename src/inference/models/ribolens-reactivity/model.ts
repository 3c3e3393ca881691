import type { Bases } from '../../../bio/sequence.ts';
import type { Session } from '../../runtime/types.ts';
import { subtask, type Task } from '../../task.ts';
import { windowsOf } from '../../windows.ts';
import { manifest } from '../bundled.ts';
import { foldFeeds } from '../ribolens-fold/features.ts';
import { load as loadEngine } from '../ribolens-fold/model.ts';
import type { LoadContext, ReactivityModel } from '../types.ts';

const { file, width } = manifest['ribolens-reactivity'];
const WINDOW = 300;
const MARGIN = 50;

export interface ReactivityNetwork extends ReactivityModel {
  width: number;
  /** The last layer's activations, length x `width`. */
  embed: (bases: Bases, task: Task) => Promise<Float32Array>;
  /** The same embedding by a retrained copy of the network. */
  withGraph(graph: Uint8Array): Pick<ReactivityNetwork, 'embed'> & { release: () => Promise<void> };
}

export async function load({ runtime, read }: LoadContext): Promise<ReactivityNetwork> {
  const engine = await loadEngine({ read });
  const bundled = runtime.session(() => read(file));

  /** One of the network's outputs, length x `channels`. */
  async function run(
    session: Session,
    bases: Bases,
    output: string,
    channels: number,
    task: Task,
  ): Promise<Float32Array> {
    const fold = await engine.predict(bases, subtask(task, 0, 2));
    const feedsFor = foldFeeds(bases, fold.probabilities);
    const values = new Float32Array(bases.length * channels);
    for (const { keep, read } of windowsOf(bases.length, WINDOW, MARGIN)) {
      await subtask(task, 1, 2).progress(keep.start / bases.length);
      const { data } = (await session.run(feedsFor(read), { outputs: [output] }))[output];
      const [from, to] = [keep.start - read.start, keep.end - read.start];
      values.set(data.subarray(from * channels, to * channels), keep.start * channels);
    }
    return values;
  }

  return {
    width,
    embed: (bases, task) => run(bundled, bases, 'embedding', width, task),
    withGraph(graph) {
      const session = runtime.session(() => graph);
      return {
        embed: (bases, task) => run(session, bases, 'embedding', width, task),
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
