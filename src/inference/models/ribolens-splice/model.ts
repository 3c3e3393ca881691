import { oneHot } from '../../../bio/sequence.ts';
import { byTissue, TISSUES, type TissueTracks } from '../../../bio/tracks.ts';
import { widen } from '../../windows.ts';
import { manifest } from '../bundled.ts';
import type { Loader } from '../types.ts';

const { file, context } = manifest['ribolens-splice'];
const FIRST_TRACK = { score: 0, usage: TISSUES.length };

export const load: Loader<'splice'> = ({ runtime, read }) => {
  const session = runtime.session(() => read(file));
  return {
    context,
    window: 16_000,
    async predict(bases, range, quantities) {
      // N is inert in this network, so nothing needs padding.
      const { start, end } = widen(range, context, bases.length);
      const length = end - start;
      const { tracks } = await session.run({
        sequence: { data: oneHot(bases.subarray(start, end), 'first'), dims: [1, 4, length] },
      });
      const track = (index: number): Float32Array =>
        tracks.data.slice(index * length + range.start - start, index * length + range.end - start);
      return Object.fromEntries(
        quantities.map((quantity) => [
          quantity,
          byTissue((_, tissue) => track(FIRST_TRACK[quantity] + tissue)),
        ]),
      ) as Record<(typeof quantities)[number], TissueTracks>;
    },
  };
};
