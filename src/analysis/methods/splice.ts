import { encode, reverseComplement, type Strand } from '../../bio/sequence.ts';
import { byTissue, TISSUES, type Splice, type SpliceQuantity } from '../../bio/tracks.ts';
import { subtask } from '../../inference/task.ts';
import { windowsOf } from '../../inference/windows.ts';
import { nucleotides } from '../limits.ts';
import { strandFor } from '../request.ts';
import { roundedTracks } from './numbers.ts';
import type { Method, MethodContext } from './types.ts';

function strandToRead({ whole, options, warn }: MethodContext<'splice'>): Strand {
  if (options.strand) return options.strand;
  const strand = strandFor(whole);
  if (strand === '-') {
    warn('The annotated gene is on the minus strand, so splicing was predicted on that strand.');
  } else if (whole.transcripts?.some((transcript) => transcript.strand === '-')) {
    warn(
      'Genes are annotated on both strands, and splicing was predicted on the plus strand only.',
    );
  }
  return strand;
}

async function run(context: MethodContext<'splice'>): Promise<Splice> {
  const { bases, whole, region, model, info, options, task, warn } = context;
  const { usage = true } = options;
  const strand = strandToRead(context);
  const { length } = bases;
  const { flank = model.context } = model;
  if (whole.sequence.length <= 2 * flank) {
    warn(
      `${info.name} needs ${nucleotides(flank)} to each side of a site, and this sequence ` +
        `has ${nucleotides(whole.sequence.length)} in all. The missing flanks count as N, so scores may differ ` +
        'from those in the whole gene.',
    );
  }

  const before = Math.min(region.start, model.context);
  const after = Math.min(whole.sequence.length - region.end, model.context);
  const flanked = encode(whole.sequence.slice(region.start - before, region.end + after));
  const [sense, lead] = strand === '+' ? [flanked, before] : [reverseComplement(flanked), after];
  const quantities: SpliceQuantity[] = usage ? ['score', 'usage'] : ['score'];
  const pending = (): Splice['score'] => byTissue(() => new Float32Array(length).fill(NaN));
  const tracks: Splice = { score: pending(), ...(usage && { usage: pending() }) };

  const windows = windowsOf(length, model.window);
  for (const [index, { keep }] of windows.entries()) {
    const piece = await model.predict(
      sense,
      { start: lead + keep.start, end: lead + keep.end },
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
