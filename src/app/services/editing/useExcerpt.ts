import { useMemo } from 'react';
import { focusOf } from '../../../bio/domains.ts';
import { EXCERPT, excerptFor } from '../../../bio/excerpt.ts';
import type { Range } from '../../../bio/sequence.ts';
import { failureOf } from '../../../workers/client.ts';
import { useChosenModel, useRecord, useSession } from '../state/session.ts';
import { useSettledRange } from '../state/useSettledRange.ts';

/**
 * What the main figures analyse in place of a record that was refused as too long: the range in
 * view, once it is short enough. With `always`, a longer one gives way to its selection or middle.
 */
export function useExcerpt(refusal: Error | undefined, always: boolean): Range | undefined {
  const { length } = useRecord().sequence;
  const failure = refusal && failureOf(refusal);
  const plain = useSession(({ settings, view }) => !settings.region && view.tool === null);
  // Tracks as long as a chromosome would fill the memory.
  const shown = length <= (useChosenModel('splice').info?.maxLength ?? Infinity);
  const needed = plain && shown && failure?.kind === 'too-long' && failure.limit >= EXCERPT.most;
  const inView = useSettledRange(needed) ?? { start: 0, end: length };
  const selected = useSession(({ view }) => (needed && always ? view.selection?.start : undefined));
  const focus = focusOf(inView, selected);
  const short = inView.end - inView.start <= EXCERPT.inView;
  const { start, end } = excerptFor(
    short ? inView : { start: focus - EXCERPT.flank, end: focus + EXCERPT.flank },
    length,
  );
  const used = needed && (short || always);
  return useMemo(() => (used ? { start, end } : undefined), [used, start, end]);
}
