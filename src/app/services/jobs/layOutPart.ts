import { coordinateOf } from '../../../viz/axis/coordinates.ts';
import type { LaidOut } from '../../../viz/molecule/molecules.ts';
import { fileJobs } from '../../../workers/client.ts';
import type { Watch } from '../../../workers/types.ts';

/** Lays out a part of a structure, in a worker. */
export async function layOutPart(side: Omit<LaidOut, 'layout'>, watch: Watch): Promise<LaidOut> {
  const { start, end } = side.part;
  const pairs = side.structure.pairs
    .filter(({ i, j }) => i >= start && j < end)
    .map(({ i, j, p }) => ({ i: i - start, j: j - start, p }));
  // Coordinates that fall are round at the same bases as their negatives, which rise.
  const first = coordinateOf(start, side.locus) * (side.locus?.strand === '-' ? -1 : 1);
  const request = { pairs, length: end - start, offset: first - 1, aspect: 1.25 };
  return { ...side, layout: await fileJobs.run('layOut', request, watch) };
}
