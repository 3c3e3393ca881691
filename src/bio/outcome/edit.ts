import { isSpliced } from '../assembly.ts';
import { locusOf } from '../locus.ts';
import type { SequenceRecord, Transcript } from '../record.ts';
import type { Strand } from '../sequence.ts';
import type { TissueTracks } from '../tracks.ts';
import { genesAt } from '../transcript.ts';
import { bestPlacement, extentOf } from '../variantAlignment.ts';
import { anchored, normalise } from '../variantPlacement.ts';
import { outcomeOf } from './outcome.ts';
import type { SpliceOutcome } from './types.ts';

/** Changes that span more than this are several edits, which one outcome would misdescribe. */
const MAX_EDIT = 200;

/**
 * The outcome of an edit whose whole tracks are at hand, predicted on `strand` of the record.
 * Undefined if no gene lies there on that strand, or if the sequences differ in distant places.
 */
export function editOutcome(
  record: SequenceRecord,
  edited: string,
  strand: Strand,
  scores: { ref: TissueTracks; alt: TissueTracks },
): { transcript: Transcript; outcome: SpliceOutcome } | undefined {
  const [before, after] = [record.sequence, edited].map((text) => text.replaceAll('U', 'T'));
  if (before === after || !after || isSpliced(record)) return undefined;
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (shorter - head - tail > MAX_EDIT) return undefined;

  const range = { start: head, end: before.length - tail };
  const normal = normalise(record, anchored(record, range, after.slice(head, after.length - tail)));
  const locus = locusOf(record);
  const extent = extentOf(locus, normal);
  const transcript = genesAt(record, extent).find((each) => each.strand === strand);
  if (!transcript) return undefined;
  const tracks = {
    window: { start: 0, end: before.length },
    ref: scores.ref,
    unaligned: scores.alt,
  };
  const placement = bestPlacement(locus, normal, tracks);
  return { transcript, outcome: outcomeOf(record, transcript, { ...tracks, extent, placement }) };
}
