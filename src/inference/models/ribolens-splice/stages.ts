import { oneHot, type Bases, type Range } from '../../../bio/sequence.ts';
import { byTissue, TISSUES, type SpliceQuantity, type TissueTracks } from '../../../bio/tracks.ts';
import { stackingSession } from '../../runtime/stacking.ts';
import { widen } from '../../windows.ts';
import { manifest } from '../bundled.ts';
import type { LoadContext } from '../types.ts';
import { cut, ROW, SUMMED, sumsAround, type Rows } from './rows.ts';

const { 'ribolens-splice': near, 'ribolens-splice-far': far } = manifest;
export const NEAR_FILE = near.file;
export const NEAR_CONTEXT = near.context;
export const REACH = Math.max(...far.reaches);
/** The most positions that one run is given. */
export const WINDOW = 16_000;

const FIRST_TRACK = { score: 0, usage: TISSUES.length };
const TRACKS = 2 * TISSUES.length;

/** The first stage reads the sequence, and the second corrects it by sums over a far wider reach. */
export interface Stages {
  /** The rows of a range. */
  firstStage: (bases: Bases, range: Range) => Promise<Float32Array>;
  /** Every track of a range, from the rows within `REACH` of it. */
  secondStage: (rows: Rows, range: Range) => Promise<Float32Array>;
}

export const tissueTracks = (values: Float32Array, quantity: SpliceQuantity): TissueTracks =>
  byTissue((_, tissue) => {
    const track = new Float32Array(values.length / TRACKS);
    const first = FIRST_TRACK[quantity] + tissue;
    for (let k = 0; k < track.length; k++) track[k] = values[k * TRACKS + first];
    return track;
  });

export function loadStages({ runtime, read }: LoadContext): Stages {
  const runNear = stackingSession(runtime, () => read(near.file));
  const farSession = runtime.session(() => read(far.file));
  return {
    async firstStage(bases, range) {
      // N is inert in this network, so nothing needs padding.
      const { start, end } = widen(range, near.context, bases.length);
      const data = oneHot(bases.subarray(start, end), 'first');
      const { rows } = await runNear(
        { sequence: { data, dims: [1, 4, end - start] } },
        { largestTensorBytes: 8 * near.channels * (end - start) },
      );
      return cut({ start, end, data: rows.data }, range.start, range.end);
    },
    async secondStage(rows, range) {
      const length = range.end - range.start;
      const { tracks } = await farSession.run({
        rows: { data: cut(rows, range.start, range.end), dims: [length, ROW] },
        sums: {
          data: sumsAround(rows, range, far.reaches),
          dims: [length, 2 * far.reaches.length, SUMMED],
        },
      });
      return tracks.data;
    },
  };
}
