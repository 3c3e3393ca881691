import type { Bases, Range } from '../../../bio/sequence.ts';
import type { TissueTracks } from '../../../bio/tracks.ts';
import { widen } from '../../windows.ts';
import type { Loader } from '../types.ts';
import { coneRunners, planTiles } from './cones.ts';
import { openEditor } from './editor.ts';
import { readNetwork } from './network.ts';
import { cut, joined, type Rows } from './rows.ts';
import { loadStages, NEAR_CONTEXT, NEAR_FILE, REACH, tissueTracks, WINDOW } from './stages.ts';

export const load: Loader<'splice'> = (context) => {
  const stages = loadStages(context);
  /** Consecutive windows of a sequence share most of their margins. */
  const carried = new WeakMap<Bases, Rows>();
  let openCones: ReturnType<typeof coneRunners> | undefined;

  async function rowsAround(bases: Bases, range: Range): Promise<Rows> {
    const { start, end } = widen(range, REACH, bases.length);
    const last = carried.get(bases);
    const known = last && last.start <= start && start < last.end;
    const from = known ? Math.min(last.end, end) : start;
    const parts = known ? [cut(last, start, from)] : [];
    if (from < end) parts.push(await stages.firstStage(bases, { start: from, end }));
    const rows = joined(start, ...parts);
    if (range.end < bases.length) carried.set(bases, rows);
    else carried.delete(bases);
    return rows;
  }

  return {
    context: NEAR_CONTEXT + REACH,
    flank: NEAR_CONTEXT,
    window: WINDOW,
    stretch: 100_000,
    async predict(bases, range, quantities) {
      const values = await stages.secondStage(await rowsAround(bases, range), range);
      return Object.fromEntries(
        quantities.map((quantity) => [quantity, tissueTracks(values, quantity)]),
      ) as Record<(typeof quantities)[number], TissueTracks>;
    },
    async editor(bases, region, task, expected) {
      if (!openCones) {
        const network = readNetwork(await context.read(NEAR_FILE));
        openCones ??= coneRunners(context.runtime, network);
      }
      const runCone = openCones(bases, planTiles(region, NEAR_CONTEXT, expected));
      return openEditor(stages, runCone, bases, region, task);
    },
  };
};
