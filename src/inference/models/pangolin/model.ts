import type { Bases, Range } from '../../../bio/sequence.ts';
import { byTissue, TISSUES, type SpliceQuantity, type TissueTracks } from '../../../bio/tracks.ts';
import { readCheckpoint } from '../../checkpoints/read.ts';
import type { InferenceSession } from '../../runtime/types.ts';
import { meanTracks, replaced } from '../../spliceEdits.ts';
import { subtask, type Task } from '../../task.ts';
import type { LoadContext, Loader, SpliceEditor } from '../types.ts';
import { CONTEXT } from './geometry.ts';
import { fileName, REPLICATES } from './info.ts';
import type { Network } from './network.ts';
import {
  coneFeeds,
  coneGraph,
  splitKept,
  wholeFeeds,
  wholeGraph,
  type Activations,
} from './passes.ts';

const FIRST_HEAD = { score: 0, usage: 1 };

/** Activations take about 46 MB, and 41 kB more for each base of the region. */
const MAX_KEPT_REGION = 2500;

/** The networks of one quantity, tissue by tissue within each replicate. Each starts on first use. */
function ensemble(
  { runtime, read }: LoadContext,
  quantity: SpliceQuantity,
  build: (network: Network) => Uint8Array,
): InferenceSession[] {
  return Array.from({ length: REPLICATES * TISSUES.length }, (_, index) => {
    const head = FIRST_HEAD[quantity] + 2 * (index % TISSUES.length);
    const name = fileName(Math.floor(index / TISSUES.length), head);
    return runtime.session(async (backend) =>
      build({ checkpoint: await readCheckpoint(await read(name)), head, backend }),
    );
  });
}

/** Runs each network in turn, and returns the tracks of each replicate. */
async function runEach(
  sessions: InferenceSession[],
  task: Task,
  run: (session: InferenceSession, index: number) => Promise<Float32Array>,
): Promise<TissueTracks[]> {
  const tracks: Float32Array[] = [];
  for (const [index, session] of sessions.entries()) {
    await task.progress(index / sessions.length);
    tracks.push(await run(session, index));
  }
  return Array.from({ length: REPLICATES }, (_, replicate) =>
    byTissue((_, tissue) => tracks[replicate * TISSUES.length + tissue]),
  );
}

export const load: Loader<'splice'> = (context) => {
  const whole = {
    score: ensemble(context, 'score', wholeGraph),
    usage: ensemble(context, 'usage', wholeGraph),
  };
  const keeping = ensemble(context, 'score', (network) => wholeGraph(network, { keep: true }));
  const cones = ensemble(context, 'score', coneGraph);

  function replicates(
    quantity: SpliceQuantity,
    bases: Bases,
    range: Range,
    task: Task,
  ): Promise<TissueTracks[]> {
    const feeds = wholeFeeds(bases, range);
    return runEach(whole[quantity], task, async (session) => (await session.run(feeds)).track.data);
  }

  async function wholeEditor(bases: Bases, region: Range, task: Task): Promise<SpliceEditor> {
    return {
      reference: meanTracks(await replicates('score', bases, region, task)),
      predict: (range, replacement, editTask) =>
        replicates('score', ...replaced(bases, range, replacement), editTask),
    };
  }

  async function coneEditor(bases: Bases, region: Range, task: Task): Promise<SpliceEditor> {
    const feeds = wholeFeeds(bases, region, { keep: true });
    const kept: Activations[] = [];
    const reference = await runEach(keeping, task, async (session) => {
      const outputs = await session.run(feeds);
      const { track, activations } = splitKept(outputs.kept, region.end - region.start);
      kept.push(activations);
      return track;
    });
    return {
      reference: meanTracks(reference),
      predict({ start, end }, replacement, editTask) {
        const range = { start: start - region.start, end: end - region.start };
        return runEach(cones, editTask, async (session, index) => {
          const { track } = await session.run(coneFeeds(kept[index], range, replacement));
          return track.data;
        });
      },
    };
  }

  return {
    context: CONTEXT,
    window: 20_000,
    async predict(bases, range, quantities, task) {
      const tracks = {} as Record<(typeof quantities)[number], TissueTracks>;
      for (const [index, quantity] of quantities.entries()) {
        const part = subtask(task, index, quantities.length);
        tracks[quantity] = meanTracks(await replicates(quantity, bases, range, part));
      }
      return tracks;
    },
    editor: (bases, region, task) =>
      (region.end - region.start > MAX_KEPT_REGION ? wholeEditor : coneEditor)(bases, region, task),
  };
};
