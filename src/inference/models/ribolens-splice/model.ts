import { oneHot, type Bases, type Range } from '../../../bio/sequence.ts';
import { byTissue, TISSUES, type SpliceQuantity, type TissueTracks } from '../../../bio/tracks.ts';
import { stackingSession } from '../../runtime/stacking.ts';
import { replaced } from '../../spliceEdits.ts';
import { widen } from '../../windows.ts';
import { manifest } from '../bundled.ts';
import type { Loader } from '../types.ts';
import { cut, joined, ROW, SUMMED, sumsAround, type Rows } from './rows.ts';

const { 'ribolens-splice': near, 'ribolens-splice-far': far } = manifest;
const REACH = Math.max(...far.reaches);
const FIRST_TRACK = { score: 0, usage: TISSUES.length };
const TRACKS = 2 * TISSUES.length;

const tissueTracks = (values: Float32Array, quantity: SpliceQuantity): TissueTracks =>
  byTissue((_, tissue) => {
    const track = new Float32Array(values.length / TRACKS);
    for (let k = 0; k < track.length; k++) {
      track[k] = values[k * TRACKS + FIRST_TRACK[quantity] + tissue];
    }
    return track;
  });

/** The first stage reads the sequence, and the second corrects it by sums over a far wider reach. */
export const load: Loader<'splice'> = ({ runtime, read }) => {
  const runNear = stackingSession(runtime, () => read(near.file));
  const farSession = runtime.session(() => read(far.file));
  /** Consecutive windows of a sequence share most of their margins. */
  const carried = new WeakMap<Bases, Rows>();

  async function firstStage(bases: Bases, range: Range): Promise<Float32Array> {
    // N is inert in this network, so nothing needs padding.
    const { start, end } = widen(range, near.context, bases.length);
    const { rows } = await runNear(
      {
        sequence: { data: oneHot(bases.subarray(start, end), 'first'), dims: [1, 4, end - start] },
      },
      { largestTensorBytes: 8 * near.channels * (end - start) },
    );
    return cut({ start, end, data: rows.data }, range.start, range.end);
  }

  async function rowsAround(bases: Bases, range: Range): Promise<Rows> {
    const { start, end } = widen(range, REACH, bases.length);
    const last = carried.get(bases);
    const known = last && last.start <= start && start < last.end;
    const from = known ? Math.min(last.end, end) : start;
    const parts = known ? [cut(last, start, from)] : [];
    if (from < end) parts.push(await firstStage(bases, { start: from, end }));
    const rows = joined(start, ...parts);
    if (range.end < bases.length) carried.set(bases, rows);
    else carried.delete(bases);
    return rows;
  }

  async function secondStage(rows: Rows, range: Range): Promise<Float32Array> {
    const length = range.end - range.start;
    const { tracks } = await farSession.run({
      rows: { data: cut(rows, range.start, range.end), dims: [length, ROW] },
      sums: {
        data: sumsAround(rows, range, far.reaches),
        dims: [length, 2 * far.reaches.length, SUMMED],
      },
    });
    return tracks.data;
  }

  return {
    context: near.context + REACH,
    flank: near.context,
    window: 16_000,
    async predict(bases, range, quantities) {
      const values = await secondStage(await rowsAround(bases, range), range);
      return Object.fromEntries(
        quantities.map((quantity) => [quantity, tissueTracks(values, quantity)]),
      ) as Record<(typeof quantities)[number], TissueTracks>;
    },
    async editor(bases, region) {
      const original = await rowsAround(bases, region);
      return {
        reference: tissueTracks(await secondStage(original, region), 'score'),
        async predict(range, replacement) {
          const [edited, placed] = replaced(bases, range, replacement);
          const changed = widen(placed, near.context, edited.length);
          const { start, end } = widen(placed, REACH, edited.length);
          const shift = bases.length - edited.length;
          const rows = joined(
            start,
            cut(original, start, changed.start),
            await firstStage(edited, changed),
            cut(original, changed.end + shift, end + shift),
          );
          return [tissueTracks(await secondStage(rows, placed), 'score')];
        },
      };
    },
  };
};
