import { readCheckpoint } from '../../checkpoints/read.ts';
import { oneHotBatch, type WindowModel } from '../fixedWindow.ts';
import type { Checker, Loader } from '../types.ts';
import { HALF_LIFE_FEATURES, TRANSCRIPTION_START, WIDTH, xpressoGraph } from './network.ts';

/** The features are standardised, so zeros stand for an average gene. */
const AVERAGE_GENE = Array<number>(HALF_LIFE_FEATURES).fill(0);

export const check: Checker = async (_, bytes) => void xpressoGraph(await readCheckpoint(bytes));

export const load: Loader<'expression'> = async ({ info, runtime, read }) => {
  const graph = xpressoGraph(await readCheckpoint(await read(info.files[0].name)));
  const session = runtime.session(() => graph.serialise());

  const withHalfLife = (features: readonly number[]): WindowModel => ({
    width: WIDTH,
    anchor: TRANSCRIPTION_START,
    outputs: 1,
    batch: 8,
    async predict(windows) {
      const { expression } = await session.run({
        sequence: oneHotBatch(windows, WIDTH),
        halfLife: {
          data: Float32Array.from(windows.flatMap(() => features)),
          dims: [windows.length, HALF_LIFE_FEATURES],
        },
      });
      return expression.data;
    },
  });
  return { ...withHalfLife(AVERAGE_GENE), halfLifeFeatures: HALF_LIFE_FEATURES, withHalfLife };
};
