import { readCheckpoint } from '../../checkpoints/read.ts';
import { oneHotBatch } from '../fixedWindow.ts';
import type { Checker, Loader } from '../types.ts';
import { scbassetGraph, WIDTH } from './network.ts';
import { scbassetWeights } from './weights.ts';

export const check: Checker = async (_, bytes) => void scbassetWeights(await readCheckpoint(bytes));

export const load: Loader<'accessibility'> = async ({ info, runtime, read }) => {
  const weights = scbassetWeights(await readCheckpoint(await read(info.files[0].name)));
  const session = runtime.session(() => scbassetGraph(weights).serialise());
  const { weight, bias } = weights.cells;
  const [count, width] = weight.dims;
  return {
    width: WIDTH,
    anchor: WIDTH / 2,
    outputs: count,
    batch: 6,
    cells: { count, width, embeddings: weight.data, intercepts: bias.data },
    async predict(windows) {
      const { logits } = await session.run({ sequence: oneHotBatch(windows, WIDTH) });
      return logits.data;
    },
  };
};
