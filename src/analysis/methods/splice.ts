import { reverseComplement } from '../../bio/sequence.ts';
import { byTissue, TISSUES, type Splice, type SpliceQuantity } from '../../bio/tracks.ts';
import { subtask } from '../../inference/task.ts';
import { windowsOf } from '../../inference/windows.ts';
import { nucleotides } from '../limits.ts';
import { roundedTracks } from './numbers.ts';
import type { Method, MethodContext } from './types.ts';

async function run({ bases, model, info, options, task, warn }: MethodContext<'splice'>): Promise<Splice> {
  const { strand = '+', usage = true } = options;
  const { length } = bases;
  const { flank = model.context } = model;
  if (length <= 2 * flank) {
    warn(
      `${info.name} needs ${nucleotides(flank)} to each side of a site, and this sequence ` +
        `has ${nucleotides(length)} in all. The missing flanks count as N, so scores may differ ` +
        'from those in the whole gene.',
    );
  }

  const sense = strand === '+' ? bases : reverseComplement(bases);
  const quantities: SpliceQuantity[] = usage ? ['score', 'usage'] : ['score'];
  const pending = (): Splice['score'] => byTissue(() => new Float32Array(length).fill(NaN));
  const tracks: Splice = { score: pending(), ...(usage && { usage: pending() }) };

  const windows = windowsOf(length, model.window);
  for (const [index, { keep }] of windows.entries()) {
    const piece = await model.predict(
      sense,
      keep,
      quantities,
      subtask(task, index, windows.length),
    );
    for (const quantity of quantities) {
      for (const tissue of TISSUES) {
        const values = piece[quantity][tissue];
        if (strand === '+') tracks[quantity]?.[tissue].set(values, keep.start);
        else tracks[quantity]?.[tissue].set(values.toReversed(), length - keep.end);
      }
    }
    if (keep.end < length) await task.progress((index + 1) / windows.length, () => tracks);
  }
  return tracks;
}

export const splice: Method<'splice'> = {
  title: 'Splicing',
  run,
  toJson: ({ score, usage }) => ({
    score: roundedTracks(score),
    usage: usage && roundedTracks(usage),
  }),
};
