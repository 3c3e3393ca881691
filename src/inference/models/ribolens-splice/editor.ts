import type { Bases, Range } from '../../../bio/sequence.ts';
import { byTissue, TISSUES } from '../../../bio/tracks.ts';
import { replaced } from '../../spliceEdits.ts';
import type { Task } from '../../task.ts';
import { widen, windowsOf } from '../../windows.ts';
import type { SpliceEditor } from '../types.ts';
import type { ConeRunner, Edit } from './cones.ts';
import { cut, joined, type Rows } from './rows.ts';
import { NEAR_CONTEXT, REACH, tissueTracks, WINDOW, type Stages } from './stages.ts';

/** The edit without the bases that its two ends leave as they were. */
function trimmed(bases: Bases, range: Range, replacement: Bases): Edit {
  let { start, end } = range;
  let [from, to] = [0, replacement.length];
  for (; start < end && from < to && bases[start] === replacement[from]; from++) start++;
  for (; start < end && from < to && bases[end - 1] === replacement[to - 1]; to--) end--;
  return { range: { start, end }, inserted: replacement.subarray(from, to) };
}

function windowsWithin({ start, end }: Range): Range[] {
  return windowsOf(end - start, WINDOW).map(({ keep }) => ({
    start: start + keep.start,
    end: start + keep.end,
  }));
}

/** Runs both stages over the region once. An edit then reruns the first only where it reaches. */
export async function openEditor(
  { firstStage, secondStage }: Stages,
  runCone: ConeRunner,
  bases: Bases,
  region: Range,
  task: Task,
): Promise<SpliceEditor> {
  const around = widen(region, REACH, bases.length);
  const windows = windowsWithin(around);
  const parts: Float32Array[] = [];
  for (const window of windows) {
    if (parts.length > 0) await task.progress(parts.length / windows.length);
    parts.push(await firstStage(bases, window));
  }
  const original = joined(around.start, ...parts.splice(0));

  const reference = byTissue(() => new Float32Array(region.end - region.start));
  for (const window of windowsWithin(region)) {
    const { start, end } = widen(window, REACH, bases.length);
    const rows = { start, end, data: cut(original, start, end) };
    const tracks = tissueTracks(await secondStage(rows, window), 'score');
    for (const tissue of TISSUES)
      reference[tissue].set(tracks[tissue], window.start - region.start);
  }

  /** The rows that an edit changes, by its cone or else by a plain run. */
  async function changedRows(edit: Edit, length: number): Promise<Rows> {
    const { range, inserted } = edit;
    const placed = { start: range.start, end: range.start + inserted.length };
    const { start, end } = widen(placed, NEAR_CONTEXT, length);
    const cone = await runCone(edit);
    const data = cone
      ? cut(cone, start, end)
      : await firstStage(replaced(bases, range, inserted)[0], { start, end });
    return { start, end, data };
  }

  return {
    reference,
    async predict(range, replacement) {
      const edit = trimmed(bases, range, replacement);
      if (edit.inserted.length === 0 && edit.range.start === edit.range.end) {
        const [from, to] = [range.start - region.start, range.end - region.start];
        return [byTissue((tissue) => reference[tissue].slice(from, to))];
      }
      const removed = range.end - range.start - replacement.length;
      const placed = { start: range.start, end: range.end - removed };
      const changed = await changedRows(edit, bases.length - removed);
      const { start, end } = widen(placed, REACH, bases.length - removed);
      const rows = joined(
        start,
        cut(original, start, changed.start),
        changed.data,
        cut(original, changed.end + removed, end + removed),
      );
      return [tissueTracks(await secondStage(rows, placed), 'score')];
    },
  };
}
