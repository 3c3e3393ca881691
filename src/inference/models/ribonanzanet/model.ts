import { PROBES } from '../../../bio/tracks.ts';
import { readCheckpoint } from '../../checkpoints/read.ts';
import { subtask } from '../../task.ts';
import { windowsOf } from '../../windows.ts';
import { checkLength } from '../limits.ts';
import { inStages, type Stages } from '../stages.ts';
import type { Checker, Loader, ModelInfo, ReactivityModel } from '../types.ts';
import { knownOutputWarning } from './knownOutput.ts';
import { buildNetwork, feedsOf } from './network.ts';

/** The longest sequence read whole. Its pair tensors take 65 MB each. */
const WINDOW = 500;
const MARGIN = 100;

const clip = (value: number): number => Math.max(0, Math.min(value, 1));

/** Reads a long sequence in windows, and keeps the middle of each. */
export function windowed(network: Stages, info: ModelInfo): ReactivityModel {
  return {
    async predict(bases, task) {
      checkLength(bases, info);
      const { length } = bases;
      const windows = windowsOf(length, length <= WINDOW ? WINDOW : WINDOW - 2 * MARGIN, MARGIN);
      const tracks = { '2A3': new Float32Array(length), DMS: new Float32Array(length) };
      for (const [index, { keep, read }] of windows.entries()) {
        const feeds = feedsOf(bases.subarray(read.start, read.end));
        const outputs = await network(feeds, subtask(task, index, windows.length));
        for (const probe of PROBES) {
          const kept = outputs[probe].data.subarray(keep.start - read.start, keep.end - read.start);
          tracks[probe].set(kept.map(clip), keep.start);
        }
      }
      return tracks;
    },
  };
}

export const check: Checker = async (_, bytes) => {
  buildNetwork(await readCheckpoint(bytes));
};

export const load: Loader<'reactivity'> = async ({ info, runtime, read, warn }) => {
  const graphs = buildNetwork(await readCheckpoint(await read(info.files[0].name)));
  const network = inStages(runtime, graphs);
  const warning = await knownOutputWarning(network);
  if (warning) warn(warning);
  return windowed(network, info);
};
