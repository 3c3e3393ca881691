import type { Bases, Range } from '../bio/sequence.ts';
import { byTissue, type TissueTracks } from '../bio/tracks.ts';
import type { SpliceEditor, SpliceModel } from './models/types.ts';
import type { Task } from './task.ts';

/** The edited sequence, and where the replacement lies in it. */
export function replaced(bases: Bases, { start, end }: Range, replacement: Bases): [Bases, Range] {
  const edited = new Uint8Array(bases.length - (end - start) + replacement.length);
  edited.set(bases.subarray(0, start));
  edited.set(replacement, start);
  edited.set(bases.subarray(end), start + replacement.length);
  return [edited, { start, end: start + replacement.length }];
}

export function meanTracks(members: readonly TissueTracks[]): TissueTracks {
  return byTissue((tissue) =>
    members[0][tissue].map(
      (_, i) => members.reduce((sum, member) => sum + member[tissue][i], 0) / members.length,
    ),
  );
}

/** The longest region for an editor whose model names none. */
const DEFAULT_STRETCH = 2000;

/**
 * Whether a variant at `range` should share the reference run of the variants in `span`, which start
 * no later. Past a gap of twice the model's context, two runs read less than one.
 */
export function extendsStretch(
  { context, stretch = DEFAULT_STRETCH }: SpliceModel,
  span: Range,
  range: Range,
  distance: number,
): boolean {
  const fits = range.end - span.start <= Math.max(stretch - 2 * distance, distance);
  return fits && range.start - span.end <= 2 * (context + distance);
}

/** The model's own editor, or else one that predicts each edited sequence afresh. */
export async function openEditor(
  model: SpliceModel,
  bases: Bases,
  region: Range,
  task: Task,
  expected?: readonly Range[],
): Promise<SpliceEditor> {
  if (model.editor) return model.editor(bases, region, task, expected);
  return {
    reference: (await model.predict(bases, region, ['score'], task)).score,
    async predict(range, replacement, editTask) {
      const edit = replaced(bases, range, replacement);
      return [(await model.predict(...edit, ['score'], editTask)).score];
    },
  };
}
